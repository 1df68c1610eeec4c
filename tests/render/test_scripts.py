import pytest

from engine.render.html.scripts import bundle


def bundled(folder, **modules):
    for name, source in modules.items():
        (folder / f"{name}.js").write_text(source)
    return bundle(folder / "main.js")


def test_a_shared_module_comes_once_and_first_and_only_the_entry_exports(tmp_path):
    script = bundled(
        tmp_path,
        main='import { b } from "./b.js";\nimport {\n  a as one,\n} from "./a.js";\nexport default one + b;',
        b='import { a } from "./a.js";\nexport const b = a + 1;',
        a="export const a = 1;",
    )
    assert script.count("const a = 1;") == script.count("export") == 1
    assert script.index("const a = 1;") < script.index("const b = a + 1;") < script.index("a: one")
    assert "import" not in script


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ('import x from "./b.js";', "a.js has a form of import"),
        ("export default 1;", "a.js has a form of export"),
        ('import { m } from "./main.js";', "main.js imports itself"),
    ],
)
def test_what_cannot_be_joined_is_named(tmp_path, source, fault):
    with pytest.raises(ValueError, match=fault):
        bundled(tmp_path, main='import { a } from "./a.js";', a=source)
