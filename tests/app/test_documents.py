"""The page's documents, and the sources that they print."""

import io

import ezdxf

import piercalc


def test_the_toolbar_gives_the_brief_package_and_the_project_tab_the_rest(visitor):
    project = piercalc.example("overpass")
    visitor.open(project.document)
    assert visitor.download("Package").decode() == piercalc.package_html(project, brief=True)
    visitor.go("Project")
    assert visitor.download("Download the roadway sheet").decode() == piercalc.roadway_html(project)
    visitor.tick("West abutment", False)
    visitor.tick("East abutment", False)
    assert visitor.download("Download the full package").decode() == piercalc.package_html(project, piers=[1])
    drawing = ezdxf.read(io.StringIO(visitor.download("Download it as DXF").decode()))
    assert len(drawing.modelspace().query("LWPOLYLINE[layer=='BARRIER']")) == 2


def test_a_dxf_that_needs_the_piers_length_names_the_field(visitor):
    visitor.open(piercalc.example("published").document)
    visitor.go("Project")
    visitor.press("Download it as DXF")
    assert "pier length" in visitor.message.lower()


def test_sources_are_entered_in_their_own_section(visitor):
    visitor.open(piercalc.example("overpass").document)
    visitor.press("West abutment")
    visitor.go("Project", "Sources")
    assert "“backed by soil” is attested" in visitor.text()
    visitor.enter("Source: Backed by soil", "Plan sheet 3 ")
    assert "is attested" not in visitor.text()
    visitor.enter("Source: Shape", "As-built sheet 12")
    visitor.press("Use the first source for the rest, Column")
    visitor.enter("Source: AADT", "2026 count")
    visitor.enter("Source: Design year", "Corridor plan")
    saved = visitor.saved()
    pier = saved["piers"][0]
    assert pier["sources"] == {"soil_backed": "Plan sheet 3"}
    assert pier["column"]["sources"] == dict.fromkeys(("shape", "depth", "width"), "As-built sheet 12")
    assert (saved["roads"][0]["sources"], saved["sources"]) == (
        {"aadt": "2026 count"},
        {"design_year": "Corridor plan"},
    )
    visitor.enter("Source: AADT", "")
    assert "sources" not in visitor.saved()["roads"][0]


def test_a_source_that_is_too_long_is_kept_and_marked(visitor):
    visitor.open(piercalc.example("published").document)
    visitor.go("Project", "Sources")
    visitor.enter("Source: Diameter", "x" * 201)
    field = visitor.field("Source: Diameter")
    assert (field.value, "too long" in field.description) == ("x" * 201, True)
    visitor.enter("Source: Diameter", "Measured")
    visitor.enter("Source: Capacity", "Calc 14")
    assert visitor.saved()["piers"][0]["capacity_reference"] == "Calc 14"
