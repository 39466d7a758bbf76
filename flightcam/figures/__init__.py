"""Figures as plain data: shapes in space, matrices and plots. Lessons and screens make them; `render` draws them."""
