"""This package holds figures as plain data: shapes in space, matrices and plots. The package `render` draws them."""
