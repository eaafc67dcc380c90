"""Effort tables, long and wide, as ICES and OSPAR publish them."""

import numpy as np
import pandas as pd
import pytest

from demersal.analysis.evaluation import run_sweep
from demersal.duplisea2002.sweeps.patchiness import cells
from demersal.duplisea2002.tables.c_squares import centres
from demersal.errors import InputError
from support import CHECKOUT, inputs_of

PAPER = "duplisea2002"
REAL = CHECKOUT.parent / "shared" / "data"
GEARS = """\
c_square,year,gear,lon,lat,swept_area
A,2020,OT,3.025,52.025,1
A,2020,TBB,3.025,52.025,2
B,2020,OT,3.075,52.025,0.5
B,2020,TBB,3.075,52.025,0.5
"""
YEARS = """\
Station,Year,Gear,swept_area
b,2019,OT,4
b,2020,OT,2
b,2020,TBB,6
a,2019,ot,1
c,2021,SN,3
"""
WIDE = "cell,TBB_SurfSAR,OT_SurfSAR,TBB_SubsurfSAR,SurfSAR\n1,1,2,1,3\n2,,4,,4\n"


@pytest.fixture
def given(tmp_path):
    def given(text, **choices):
        (tmp_path / "effort.csv").write_text(text, encoding="utf-8")
        return inputs_of(PAPER, data={"swept_area": tmp_path / "effort.csv"} | choices)

    return given


def passes(inputs):
    return cells(inputs)[0].tolist()


def test_gears_are_summed_and_the_cells_keep_their_names(given):
    inputs = given(GEARS)
    result = run_sweep(PAPER, "patchiness", inputs).isel(sample=0)
    assert result.biomass_retained.sel(scenario="patchy") == pytest.approx(0.583093, abs=1e-6)
    assert result.cell_id.values.tolist() == ["A", "B"]
    assert result.lon.values.tolist() == [3.025, 3.075]
    summed = given("c_square,lon,lat,swept_area\nA,3.025,52.025,3\nB,3.075,52.025,1\n")
    assert summed.tables["swept_area"].digest() == inputs.tables["swept_area"].digest()


@pytest.mark.parametrize(
    ("choices", "expected", "summary"),
    [
        ({}, [4, 1 / 3, 1], "3 gears summed, 3 years averaged"),
        ({"swept_area_years": "2019-2020"}, [6, 0.5, 0], "3 gears summed, 2 years averaged"),
        ({"swept_area_years": "2020"}, [8, 0, 0], "3 gears summed, 1 year"),
        # The years in which a gear was not used count too.
        ({"swept_area_gears": "tbb"}, [2, 0, 0], "1 gear, 3 years averaged"),
        (
            {"gear_factors": [{"OT": "0.5"}, "SN=0"]},
            [3, 1 / 6, 0],
            "3 gears summed, 3 years averaged",
        ),
    ],
)
def test_a_cell_that_is_absent_in_a_year_was_not_fished(given, choices, expected, summary):
    inputs = given(YEARS, **choices)
    assert passes(inputs) == pytest.approx(expected)
    assert inputs.tables["swept_area"].notes[0] == f"5 rows: 3 cells, {summary}"


def test_a_gears_factor_multiplies_its_mortality_per_pass(given, tmp_path):
    weighed = given(GEARS, gear_factors=[["OT", 0.3], ["TBB", 0.3]])
    data, parameters = {"swept_area": tmp_path / "effort.csv"}, {"trawl_mortality_factor": 0.3}
    kept = [
        run_sweep(PAPER, "patchiness", each).biomass_retained.values
        for each in (weighed, inputs_of(PAPER, data=data, parameters=parameters))
    ]
    assert kept[0] == pytest.approx(kept[1])


@pytest.mark.parametrize("seed", range(3))
def test_random_tables_agree_with_pandas(given, seed):
    random = np.random.default_rng(seed)
    rows = pd.MultiIndex.from_product(
        [range(30), range(2010, 2015), ["OT", "TBB", "SN", "DRB"]], names=["cell", "year", "gear"]
    )
    frame = rows.to_frame(index=False).sample(frac=0.6, random_state=seed)
    frame["swept_area"] = random.gamma(0.4, 2, len(frame))
    expected = frame.groupby("cell", sort=False).swept_area.sum() / 5
    assert passes(given(frame.to_csv())) == pytest.approx(expected.tolist())


def test_several_columns_are_gears(given):
    columns = ["TBB_SurfSAR", "OT_SurfSAR"]
    assert passes(given(WIDE, swept_area_column=columns)) == [3, 4]
    assert passes(given(WIDE, swept_area_column=columns, gear_factors="OT=0.5")) == [2, 2]


@pytest.mark.parametrize(
    "place",
    [
        *(
            "mid_lon,mid_lat",
            "MidLon,MidLat",
            "SI_LONG,SI_LATI",
            "Long,Lat",
            "lon_centre,lat_centre",
        ),
        *("decimalLongitude,decimalLatitude", "Longitude (°E),Latitude (°N)"),
    ],
)
def test_coordinates_are_found_under_the_usual_spellings(given, place):
    inputs = given(f"{place},year,swept_area\n-1,54,2019,1\n2,54,2019,4\n359,54,2020,2\n")
    assert passes(inputs) == [1.5, 2]
    assert inputs.tables["swept_area"]["lon"].tolist() == [-1, 2]


@pytest.mark.parametrize(
    "text",
    [
        "CSquares,year,swept_area\nA,2019,1\nB,2019,4\nA,2020.0,2\n",
        "X,x,y,yr,swept_area\n1,5e5,6e6,2019,1\n2,6e5,6e6,2019,4\n3,5e5,6e6,2020,2\n",
        "ICES rectangle,lon,lat,year,swept_area\nR,1,54,2019,1\nR,1.5,54,2019,4\nR,1,54,2020,2\n",
        # The identifier is the row's own.
        "cell_id,lon,lat,year,swept_area\n1,1,54,2019,1\n2,1.5,54,2019,4\n3,1,54,2020,2\n",
        # A station is never sampled in quite the same place.
        "station,lon,lat,year,swept_area\nA,1,54,2019,1\nB,2,54,2019,4\nA,1.01,54,2020,2\n",
    ],
)
def test_rows_of_one_cell_are_recognised(given, text):
    assert passes(given(text)) == [1.5, 2]


def test_a_c_square_gives_its_centre(given):
    table = given("c-square,swept_area\n1400:390:130:3,1\n7500:371:247:3,2\n").tables["swept_area"]
    assert (table["lon"].tolist(), table["lat"].tolist()) == ([0.025, -1.725], [49.375, 57.475])
    assert np.transpose(centres(["3414:227:3", "5000"])).tolist() == [[147.25, -42.75], [-5, -5]]


def test_further_divisions_are_summed_only_on_request(given):
    text = "cell,year,quarter,swept_area\nA,2019,1,1\nA,2019,2,2\nA,2020,1,5\n"
    with pytest.raises(InputError, match=r"row 3: repeats row 2 .* 'quarter'.*summed_over"):
        given(text)
    assert passes(given(text, swept_area_summed_over="quarter")) == [4]


def kept(inputs):
    result = run_sweep(PAPER, "patchiness", inputs).isel(sample=0)
    return float(result.biomass_retained.sel(scenario="patchy"))


def notes(inputs):
    return "\n".join(inputs.tables["swept_area"].notes)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("x,y", ["500000,6000000", "505000,6000000", "500000.0,6e6", "505000.00,6e+06"]),
        ("x,y", ["0.3,1", "0.4,1", "0.30000000000000004,1", "0.40,1.0"]),
        ("station", ["1", "100000", "1.0", "1e+05"]),
        ("cell", ["007", "0.5", "7", ".50"]),
        ("rectangle", ["40E5", "04E6", "40e5", "04E6"]),
    ],
)
def test_a_cell_is_the_same_however_it_is_spelt(given, header, cells):
    rows = map("{},{},{}\n".format, cells, [2019, 2019, 2020, 2020], [4, 1, 4, 1])
    inputs = given(f"{header},year,swept_area\n" + "".join(rows))
    assert passes(inputs) == [4, 1]
    assert kept(inputs) == pytest.approx(0.557642, abs=1e-6)


@pytest.mark.parametrize(
    ("header", "dates"),
    [
        ("month", "2019-01|2019-07|2020-01|2020-07"),
        ("maand", "Jan 2019|Jul 2019|Jan 2020|Jul 2020"),
        ("ym", "201901|201907|202001|202007"),
        ("quarter", "2019Q1|2019Q3|2020Q1|2020Q3"),
        ("date", "15/01/2019|15/07/2019|2020-01-15T19:20:00Z|20200715"),
        ("time", "2019|2019.5|2020|2020.5"),
    ],
)
def test_a_date_holds_a_year(given, header, dates):
    text = f"cell,{header},swept_area\n" + "".join(f"A,{date},1\n" for date in dates.split("|"))
    inputs = given(text, swept_area_summed_over=header)
    assert passes(inputs) == [2]
    assert kept(inputs) == pytest.approx(0.578407, abs=1e-6)
    assert "2 years averaged" in notes(inputs)
    assert passes(given(text, swept_area_summed_over=header, swept_area_years=2020)) == [2]


@pytest.mark.parametrize("header", ["year", "date"])
def test_one_date_a_year_needs_no_summing(given, header):
    text = f"cell,{header},gear,swept_area\nA,2019-06-30,OT,1\nA,2020-06-30,TBB,3\n"
    assert passes(given(text)) == [2]


def test_the_days_on_which_stations_were_sampled_are_not_years_of_effort(given):
    inputs = given("station,date,swept_area\nA,2019-06-30,1\nB,2020-06-30,3\n")
    assert passes(inputs) == [1, 3]
    assert "count as one year" in notes(inputs)


@pytest.mark.parametrize(
    ("months", "words"),
    [
        (["Jan-19", "Jan-20"], "which year 'Jan-19'"),
        (["01/19", "01/20"], "which year '01/19'"),
        (["12", "13"], "which year '13'"),
        (["2019-01", "NA"], "row 3.*gives no year"),
        (["2019-01", "2019/1"], "repeats row 2"),
        (["Jan", "01"], "repeats row 2"),
    ],
)
def test_months_that_could_be_miscounted_are_refused(given, months, words):
    text = "cell,month,swept_area\n" + "".join(f"A,{month},1\n" for month in months)
    with pytest.raises(InputError, match=words):
        given(text, swept_area_summed_over="month")


@pytest.mark.parametrize("missing", ["", "NA", "nan", "NaN", "<NA>", "NULL"])
@pytest.mark.parametrize(
    "table",
    [
        "station,swept_area\nA,1\n{},2",
        "id,year,swept_area\n7,2019,1\n{},2020,2",
        "x,y,year,swept_area\n1,1,2019,1\n2,{},2020,2",
    ],
)
def test_a_missing_key_is_never_a_name(given, table, missing):
    with pytest.raises(InputError, match=r"row 3.*which cell"):
        given(table.format(missing))


@pytest.mark.parametrize(
    ("text", "choices", "warning"),
    [
        ("cell,swept_area\nA,1\nNone,2", {}, "'None' is taken as a cell's name"),
        ("cell,date,swept_area\nA,44317,1\nB,44682,2", {}, "'date' has no four-digit years"),
        ("cell,swept_area\n1.1,1\n1.10,2", {}, "'1.1' and '1.10' are taken as different"),
        (
            "cell,when,swept_area\nA,2019-01,1\nB,2020-01,2",
            {"swept_area_summed_over": "when"},
            "'when' seems to span years",
        ),
        (
            "cell,date,swept_area\nA,15/01/19,1\nB,15/07/19,2",
            {"swept_area_summed_over": "date"},
            "count as one year",
        ),
    ],
)
def test_values_raise_a_warning_and_change_nothing(given, text, choices, warning):
    inputs = given(text, **choices)
    assert passes(inputs) == [1, 2]
    assert warning in notes(inputs)


@pytest.mark.parametrize(("codes", "expected"), [("none", [999, 1]), ([-9999, 999], [1])])
def test_the_user_says_which_numbers_are_codes(given, codes, expected):
    text = "cell,swept_area\nA,999\nB,1\n" + ("" if codes == "none" else "C,-9999\n")
    assert passes(given(text, no_data_codes=codes, swept_area_empty="left_out")) == expected


@pytest.mark.parametrize(("value", "is_noted"), [(80, False), (99.9, False), (1000, True)])
def test_implausible_passes_are_noted(given, value, is_noted):
    assert ("1 cell with over" in notes(given(f"cell,swept_area\nA,1\nB,{value}\n"))) == is_noted


@pytest.mark.parametrize("code", [999, 999.9, 9999, 32767, 1e20, 9.96921e36])
def test_a_code_for_no_data_is_refused_though_a_mean_would_hide_it(given, code):
    rows = "".join(f"A,{year},1\n" for year in range(1980, 2020))
    with pytest.raises(InputError, match=r"row 2.*code for no data.*no_data_codes"):
        given(f"cell,year,swept_area\nA,2020,{code}\n{rows}")


def test_an_unknown_part_of_a_year_is_said_to_count_as_no_fishing(given):
    text = "cell,gear,swept_area\nA,OT,1\nA,TBB,NA\nland,OT,NA\n"
    inputs = given(text, swept_area_empty="left_out")
    assert passes(inputs) == [1]
    assert "no fishing if its cell has another in that year (1 case)" in notes(inputs)


def test_counted_years_are_listed_in_order(given):
    assert "used: 9 to 11" in notes(given("cell,year,swept_area\nA,9,1\nA,10,1\nA,11,1\n"))


def test_a_class_of_vessels_is_no_year(given):
    text = "cell,length,swept_area\nA,VL1824,1\nB,VL1824,3\n"
    assert "year" not in notes(given(text, swept_area_summed_over="length"))


def test_a_rounding_error_does_not_split_a_cell_at_greenwich(given):
    assert passes(given("lon,lat,year,swept_area\n-2e-16,54,2019,1\n0,54,2020,3\n")) == [2]


def test_empty_values_are_counted_and_can_be_left_out(given):
    text = "lon,lat,swept_area\n4.025,52,2\n4.075,52,NA\n4.125,52,2\n4.175,52,\n"
    assert passes(given(text)) == [2, 0, 2, 0]
    assert "2 empty or NA values in 'swept_area': taken as no fishing" in notes(given(text))
    sea = given(text, swept_area_empty="left_out")
    assert sea.tables["swept_area"]["lon"].tolist() == [4.025, 4.125]
    assert kept(sea) == pytest.approx(0.578407, abs=1e-6)
    assert "4 rows: 2 cells" in notes(sea)
    assert "2 cells left out" in notes(sea)


def test_an_empty_year_is_left_out_of_a_mean_but_an_absent_one_is_not(given):
    text = "cell,year,swept_area\nA,2019,4\nA,2020,NaN\nB,2019,4\nland,2020,NA\n"
    inputs = given(text, swept_area_empty="left_out")
    assert passes(inputs) == [4, 2]
    assert "not fished in it (1 case)" in notes(inputs)
    assert "left out of its cell's mean (1 case)" in notes(inputs)
    assert passes(given(text, swept_area_empty="left_out", swept_area_years=2019)) == [4, 4]
    with pytest.raises(InputError, match="no cell is left"):
        given("cell,swept_area\nA,NA\n", swept_area_empty="left_out")


def test_rows_with_an_empty_label_are_counted(given):
    text = "cell,gear,country,swept_area\nA,OT,NL,1\nA,OT,NA,2\nA,,NL,4\n"
    inputs = given(text, swept_area_gears="OT", swept_area_summed_over="country")
    assert passes(inputs) == [3]
    assert "1 row with an empty 'gear': left out\n1 row with an empty 'country': summed" in notes(
        inputs
    )


def by_gear(**gears):
    rows = (f"{i},{name},{x}\n" for name, values in gears.items() for i, x in enumerate(values))
    return "cell,gear,swept_area\n" + "".join(rows)


@pytest.mark.parametrize(
    "gears",
    [
        {"OT": [1, 2, 3], "SN": [2, 4, 6], "TBB": [3, 6, 9]},  # a sum by chance
        {"OT_MIX": [5, 5], "OT_MIX_CRU": [1, 2]},
        {"OT_total": [5, 5], "TBB_total": [1, 2]},
        {"OTB_DEF_>=120": [5, 5], "OTB_DEF_<120": [1, 2]},
    ],
)
def test_gears_that_only_look_like_totals_are_summed(given, gears):
    assert passes(given(by_gear(**gears))) == np.sum(list(gears.values()), axis=0).tolist()


def test_a_total_can_be_chosen_or_left_out(given):
    text = by_gear(Total=[3, 5], OT=[1, 2], TBB=[2, 2])
    assert passes(given(text, swept_area_gears="total")) == [3, 5]
    assert passes(given(text, swept_area_gears=["OT", "TBB"])) == [3, 4]


@pytest.mark.parametrize(
    ("text", "choices", "words"),
    [
        ("cell,swept_area\nA,1\nB,1\na,1\n", {}, r"row 4: repeats row 2 \(cell a\)"),
        ("ID,swept_area\n7,1\n7,2\n", {}, "repeats row 2"),
        ("id,year,swept_area\n1,2019,1\n2,2020,2\n", {}, "no column says"),
        (YEARS.replace("Year", "jaar"), {"swept_area_summed_over": "jaar"}, "holds years"),
        ("lon,lat,swept_area\n1,54,1\n1,54,2\n", {}, "repeats row 2"),
        (GEARS + "B,2020,OT,3.075,52.025,0.5\n", {}, "row 6: repeats row 4"),
        ("year,swept_area\n2019,1\n2020,1\n", {}, "no column says which are of one cell"),
        ("vak,jaar,swept_area\nA,2019,1\nA,2020,1\nB,2020,1\n", {}, "'jaar': divides the rows"),
        (by_gear(OT=[1], TBB=[2], **{"All gears": [3]}), {}, "row 4.*'All gears' looks like"),
        (by_gear(Beam=[3, 1], TBB_DMF=[1, 1], OT_DMF=[9, 9]), {}, "'Beam' includes 'TBB_DMF'"),
        (by_gear(OT=[1, 2, 3], SN=[3, 0.5, 2], Alle=[4, 2.5, 5]), {}, "'Alle' is the sum of"),
        (YEARS + "a,2020,,1\n", {}, "row 7.*could be a total"),
        (YEARS + "a,2019-2021,OT,1\n", {}, "'2019-2021' is not one year"),
        ("cell,year,swept_area\nA,201901,1\nA,201902,1\n", {}, "'201901' is not one year"),
        ("cell,swept_area\nA,1\nTotal,3\nB,2\n", {}, "total of the other cells"),
        ("x,y,swept_area\n5,1,1\nabout 5,1,1\n", {}, "row 3.*is not a number"),
        ("cell,swept_area\nA,1\n,3\n", {}, "which cell"),
        ("csq,swept_area\n1400:390:1,1\n1400:390:130:3,1\n", {}, "lies in '1400:390:1'"),
        ("csq,swept_area\n1400:390:2,1\n1400:390:130:3,1\n", {}, "differ in size"),
        (GEARS + "A,2020,SN,5,52.025,1\n", {}, "5 here, but 3.025 for the same cell in row 2"),
        ("cell,gear,area,swept_area\nA,OT,1,1\nA,SN,2,1\n", {}, "'area': 2 here, but 1"),
        ("cell,swept_area (km2)\nA,1\n", {}, "passes a year are needed"),
        ("cell,swept_area,unit\nA,1,SAR\nB,20,km2\n", {}, "'km2' and 'SAR'"),
        (WIDE, {"swept_area_column": ["OT_SurfSAR", "SurfSAR"]}, "'SurfSAR' looks like the total"),
        (WIDE, {"swept_area_column": ["TBB_SubsurfSAR", "TBB_SurfSAR"]}, "the same gear"),
        ("sar_2019,sar_2020\n1,2\n", {"swept_area_column": ["sar_2019", "sar_2020"]}, "years"),
        (YEARS, {"swept_area_years": [2018]}, "has no year '2018'; it has '2019', '2020', '2021'"),
        (WIDE, {"swept_area_column": "SurfSAR", "swept_area_years": 2018}, "no column 'year'"),
        (YEARS, {"gear_factors": "DRB=1"}, "has no gear 'DRB'"),
        (YEARS, {"swept_area_years": 2019, "swept_area_gears": "SN"}, "no row has"),
    ],
)
def test_what_would_give_a_wrong_answer_is_refused(given, text, choices, words):
    with pytest.raises(InputError, match=words):
        given(text, **choices)


def test_a_choice_without_a_table_is_refused():
    with pytest.raises(InputError, match="needs an effort table"):
        inputs_of(PAPER, data={"swept_area_gears": "OT"})


@pytest.mark.skipif(not REAL.is_dir(), reason="the Dutch monitoring table is not ours to ship")
def test_on_the_dutch_stations_a_closure_helps():
    data = {"swept_area": REAL / "mwtl_sar_long.csv", "swept_area_column": "sar"}
    inputs = inputs_of(PAPER, data=data)
    summary = "3,315 rows: 103 cells, 4 gears summed, 12 years averaged"
    assert inputs.tables["swept_area"].notes[0] == summary
    kept = run_sweep(PAPER, "patchiness", inputs).biomass_retained.values[0]
    assert kept == pytest.approx([0.592978, 0.572675, 0.634122], abs=1e-6)
