"""Each public function's help is complete, and its example gives what it shows."""

import doctest
import inspect
import re

import pytest

import flightcam

pytestmark = pytest.mark.parametrize("name", flightcam.__all__)


def help_of(name):
    return inspect.getdoc(getattr(flightcam, name))


def sections_of(name):
    """Return the text under each underlined heading of a function's help."""
    _, *headings_and_texts = re.split(r"(?m)^(\w+)\n-{3,}\n", help_of(name))
    return dict(zip(headings_and_texts[::2], headings_and_texts[1::2], strict=True))


def described_in(section):
    """Return the unindented lines of a section that have an indented description under them."""
    return re.findall(r"(?m)^(\S.*)\n +\S", section)


def test_the_help_opens_with_a_sentence_and_has_every_section(name):
    assert help_of(name).splitlines()[0].endswith(".")
    assert list(sections_of(name)) == ["Parameters", "Returns", "Raises", "Examples"]


def test_each_parameter_has_a_type_and_a_description(name):
    entries = described_in(sections_of(name)["Parameters"])
    types = dict(entry.split(" : ") for entry in entries)
    parameters = inspect.signature(getattr(flightcam, name)).parameters
    assert list(types) == list(parameters)
    for parameter in parameters.values():
        has_default = parameter.default is not parameter.empty
        assert types[parameter.name].endswith(", optional") == has_default


def test_the_result_and_the_error_are_described(name):
    assert described_in(sections_of(name)["Returns"])
    assert described_in(sections_of(name)["Raises"]) == ["ValueError"]


def test_the_example_calls_the_function_and_runs_by_itself(name):
    """The example starts with no names, as it does when a reader pastes it into a new Python."""
    text = sections_of(name)["Examples"]
    assert f"flightcam.{name}(" in text
    example = doctest.DocTestParser().get_doctest(text, globs={}, name=name, filename=None, lineno=0)
    assert any(step.want for step in example.examples)
    assert not doctest.DocTestRunner(verbose=False).run(example).failed


def test_the_example_shows_nothing_that_depends_on_the_machine(name):
    """A zero's sign and the last digits depend on the processor, and a scalar's repr on numpy's version."""
    steps = doctest.DocTestParser().get_examples(sections_of(name)["Examples"])
    output = "".join(step.want for step in steps)
    assert not re.search(r"-0\.0*(?!\d)", output)
    assert not re.search(r"\.\d{7}", output)
    assert "np." not in output
