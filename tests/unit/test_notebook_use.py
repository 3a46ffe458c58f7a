"""The library as someone uses it in a notebook."""

import pickle

import pytest

import piercalc
from piercalc import Quantity
from piercalc.core.result_json import result_json


def test_a_quantity_takes_its_unit_by_symbol():
    assert Quantity(3, "ft").to("m") == 0.9144
    assert Quantity(1000, "lb").to("kip") == 1
    assert (repr(Quantity(3, "ft")), str(Quantity(3, "ft"))) == ("Quantity(3, 'ft')", "3 ft")
    with pytest.raises(ValueError, match=r"'cubit' is not a unit; accepted: .* ft,"):
        Quantity(3, "cubit")


@pytest.mark.parametrize("name", ["every-method", "shielded-median", "site-trucks", "rectangular-column"])
def test_results_come_back_whole_from_a_pickle(name):
    results = piercalc.run(piercalc.example(name))
    restored = pickle.loads(pickle.dumps(results))
    assert restored.to_json() == results.to_json()
    for method, result in results.piers[0].methods.items():
        alone = pickle.loads(pickle.dumps(result))
        assert result_json(alone, "us") == result_json(result, "us"), method
        assert [each.id for each in alone.exhibits] == [each.id for each in result.exhibits]


def test_an_input_error_keeps_its_faults_in_a_pickle():
    with pytest.raises(piercalc.InputError) as caught:
        piercalc.run({"format": 1, "piers": [{"columns": "three"}]})
    assert pickle.loads(pickle.dumps(caught.value)).faults == caught.value.faults


def test_each_repr_fits_a_line():
    results = piercalc.run(piercalc.example("published"))
    (pier,) = results.piers
    assert repr(pier.methods["collapse"]) == "<Result collapse: Exempt by risk (0.00049 < 0.001 a year), good>"
    assert max(len(repr(each)) for each in (results, results.project, pier, *pier.methods.values())) <= 100


def test_results_show_as_html_and_a_name_stays_text():
    document = piercalc.example("published").document
    results = piercalc.run({**document, "piers": [{**document["piers"][0], "name": "<b>Pier"}]})
    assert "&lt;b&gt;Pier" in results._repr_html_()
    for shown in (results, results.piers[0], results.piers[0].methods["decision"]):
        assert "<strong>Exempt by risk</strong>" in shown._repr_html_()
    assert "Not entered" in results.piers[0].methods["capacity"]._repr_html_()
