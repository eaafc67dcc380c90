from demersal.config.entries import Entry
from demersal_workflow.report.values import departures_of, open_choices_of, values_of


def vector(count):
    return {
        f"r_{at}": Entry(value=at / 10, origin="given", meaning="", element_of="r")
        for at in range(1, count + 1)
    }


def test_a_vector_is_one_row_and_a_long_one_gives_its_range():
    (short,), (long,) = values_of(vector(3), {}), values_of(vector(30), {})
    assert (short.key, short.value, short.origin) == ("r", "0.1, 0.2, 0.3", "as given")
    assert long.value == "0.1 to 3 (30 values)"


def test_only_a_reading_that_is_not_the_printed_one_is_a_departure():
    options = {"minus": "a loss", "plus": "a gain"}
    reading = Entry(value="minus", origin="assumed", meaning="the sign", options=options)
    readings = {
        str(printed): reading.model_copy(update={"printed": printed})
        for printed in ("minus", "plus", None)
    }
    assert departures_of(readings) == ["The sign. As printed: a gain. We use: a loss."]
    assert open_choices_of(readings) == ["The sign. We use: a loss."]
