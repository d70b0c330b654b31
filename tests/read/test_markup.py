import pytest

from pipeline.read.markup import plain


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("<b>NA4905</b>", "NA4905"),
        ("<B>6204</B> ZZ", "6204 ZZ"),
        ("**6204**", "6204"),
        ("*d* 1~4 mm", "d 1~4 mm"),
        ("`6204`", "6204"),
        ("[6204](parts/6204.html)", "6204"),
        ("### Drawn cups", "Drawn cups"),
        ("$C_{0r}$", "C0r"),
        ("C <sub>0r</sub>", "C0r"),
        ("C₀ᵣ", "C0r"),
        ("C_0_kN", "C0_kN"),
        ("dynamic_radial_n", "dynamic_radial_n"),
        ("_6204_", "6204"),
        (r"$r_{\min}$", "rmin"),
        (r"$\leq 150^{\circ}\text{C}$", "≤ 150°C"),
        ("min⁻¹", "min-1"),
        ("(mm²)", "(mm2)"),
        ("N/mm<sup>2</sup>", "N/mm2"),
        ("d &lt; 30&nbsp;mm", "d < 30 mm"),
        ("d <30 or D >40", "d <30 or D >40"),
        ("−0.008", "-0.008"),
        ("Limiting speed *", "Limiting speed *"),
    ],
)
def test_markup_is_taken_off(source, text):
    assert plain(source) == (text, ())


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("30<br>40", "30 40"),
        ("<div>30</div><div>40</div>", "30 40"),
        ("**30****40**", "30 40"),
        ("<s>12</s>13", "13"),
        ("~~12~~13", "13"),
        ("30^{+0.033}_{+0.020}", "30 +0.033 +0.020"),
        ("15⁰", "15 0"),
        ("35₀", "35 0"),
        ("1½", "1 1/2"),
        ("1<sup>1</sup>/<sub>4</sub>", "1 1/4"),
        (r"$1\frac{1}{4}$", "1 1/4"),
        (r"$12\,500$", "12 500"),
        ("$10^6$", "10^6"),
        ("12.5×10<sup>-6</sup>", "12.5×10^-6"),
    ],
)
def test_two_numbers_never_become_one(source, text):
    assert plain(source) == (text, ())


@pytest.mark.parametrize(
    ("source", "text", "marks"),
    [
        ("250<sup>9)</sup>", "250", ("9",)),
        ("250<sup>9</sup>", "250", ("9",)),
        ("250<SUP><a href='#n'>9</a></SUP>", "250", ("9",)),
        ("250<sup>[9]</sup>", "250", ("9",)),
        ("16 000*", "16 000", ("*",)),
        ("250⁹", "250", ("9",)),
        ("250²)", "250", ("2",)),
        ("250[^9]", "250", ("9",)),
        ("$250^{(9)}$", "250", ("9",)),
        ("250 <sup>1) 2)</sup>", "250", ("1", "2")),
        ("10 <sup>3)</sup>", "10", ("3",)),
        ("6204 ZZ¹⁾", "6204 ZZ", ("1",)),
        ("$r_1^1$ (min.)", "r1 (min.)", ("1",)),
    ],
)
def test_footnote_marks_leave_the_text(source, text, marks):
    assert plain(source) == (text, marks)
