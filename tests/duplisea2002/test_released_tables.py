"""Small tables that a release read rightly, with its answers. Add to them; change none."""

import pytest

from demersal.duplisea2002.sweeps.patchiness import cells
from support import inputs_of

# The rows, divided by "|"; the column that is summed over; the passes a year in each cell.
EFFORT = {
    "03be795": [
        ("sar|0|1.5|7", None, [0, 1.5, 7]),
        ("lon;lat;sar|3,025;52,025;1,5|3,075;52,025;", None, [1.5, 0]),
        ("id,sar|1,1|,2|3,3", None, [1, 2, 3]),
        ("x,y,sar|1,1,1|2,,2", None, [1, 2]),
        ("cell,sar|Ma,1|Na,2|Nb,3", None, [1, 2, 3]),
        ("station,sar|1.1,1|1.10,2|unknown,3", None, [1, 2, 3]),
        ("updated,sar|2021-05-01,1|2021-05-01,2|2022-05-01,3", None, [1, 2, 3]),
    ],
    "4a9ee5a": [
        ("cell,gear,date_modified,sar|A,OT,2021-05-01,1|A,TBB,2022-05-01,2", None, [3]),
        ("cell,gear,fishing_time,sar|A,OT,1950.5,1|A,TBB,2010.2,2|B,OT,310.1,3", None, [3, 3]),
        ("cell,gear,time,sar|A,OT,1930,1|A,TBB,2015,2|B,OT,0830,3", None, [3, 3]),
        ("cell,gear,day_rate,sar|A,OT,1900,1|A,TBB,2000,2", None, [3]),
        ("cell,vessel,sar|A,GY1987,1|A,H2004,2", "vessel", [3]),
        ("cell,trip,sar|A,200101,1|A,200201,2", "trip", [3]),
        ("cell,mesh,sar|A,70/99,1|A,100/119,2", "mesh", [3]),
        ("cell,vessel_length,sar|A,12/15,1|A,15/18,2|A,18/24,2", "vessel_length", [5]),
        ("cell,days_at_sea,sar|A,400,1|A,500,2", "days_at_sea", [3]),
        ("cell,time,sar|A,0830,1|A,1400,2", "time", [3]),
        ("cell,month,sar|A,Jan-19,1|A,Jul-19,2", "month", [3]),
        ("cell,year,sar|A,201920,1|A,202021,3", None, [2]),
        ("cell,year,sar|A,20192020,1|A,20202021,3", None, [2]),
        ("cell,year,sar|A,10001,1|A,10002,3", None, [2]),
        ("station,gear,sar|1.1,OT,1|1.2,OT,2|1.2,TBB,3|1.10,TBB,4", None, [1, 5, 4]),
        ("station,gear,sar|0.1,OT,1|0.2,OT,2|0.2,TBB,3|0.10,TBB,4", None, [1, 5, 4]),
    ],
    "8237907": [
        ("station,year,sar|1,2019,1|1.0,2020,3", None, [2]),
        ("cell,month,sar|A,2019-01,1|A,2019-07,1|A,2020-01,4", "month", [3]),
        ("cell,maand,sar|A,Jan 2019,1|A,Jan 2020,3", "maand", [2]),
        ("cell,date,gear,sar|A,2019-06-30,OT,1|A,2020-06-30,TBB,3", None, [2]),
        ("cell,Landing date,gear,sar|A,2019-06-30,OT,1|A,2020-06-30,TBB,3", None, [2]),
        ("cell,time,sar|A,2019-01-01,1|A,2020-01-01,3", None, [2]),
        ("cell,lon,lat,sar|None,1,54,1|None,2,54,3", None, [1, 3]),
    ],
}


def written(folder, rows):
    (path := folder / "table.csv").write_text(rows.replace("|", "\n") + "\n", encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("rows", "summed_over", "passes"),
    [pytest.param(*each, id=f"{key}-{each[0]}") for key, own in EFFORT.items() for each in own],
)
def test_an_effort_table_keeps_its_answer(tmp_path, rows, summed_over, passes):
    data = {"swept_area": written(tmp_path, rows), "swept_area_column": "sar"}
    if summed_over:
        data["swept_area_summed_over"] = summed_over
    assert cells(inputs_of("duplisea2002", data=data))[0].tolist() == passes


def test_sites_may_be_numbered_like_sections(tmp_path):
    path = written(tmp_path, "site,trawling_effort,depth|1.1,1,1|1.2,2,2|1.9,3,3|1.10,4,5")
    sites = inputs_of("duplisea2002", data={"sites": path}).tables["sites"]
    assert sites["site"].tolist() == ["1.1", "1.2", "1.9", "1.10"]
