//! The queries that read all state. Which names each one takes is asked of the oracle.

use super::judge::is_excluded;
use crate::harness::Side;
use crate::harness::registry::REGISTRY;

const TYPES: [&str; 4] = ["Boolean", "Integer", "Float", "Double"];
const TARGETS: [&str; 4] =
    ["GL_TEXTURE_1D", "GL_TEXTURE_2D", "GL_TEXTURE_3D", "GL_TEXTURE_CUBE_MAP"];
const IMAGES: [&str; 6] = [
    "GL_TEXTURE_1D, 0",
    "GL_TEXTURE_2D, 0",
    "GL_TEXTURE_2D, 1",
    "GL_TEXTURE_3D, 0",
    "GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0",
    "GL_PROXY_TEXTURE_2D, 0",
];

/// Queries with a `?` for the name: those of each texture unit, and the others.
pub fn forms() -> [Vec<String>; 2] {
    let each = |call: &str, types: &[&str], firsts: &[&str]| -> Vec<String> {
        let form = |kind: &str, first: &str| format!("{call}{kind}v({first}, ?, [out 4])");
        types.iter().flat_map(|kind| firsts.iter().map(|first| form(kind, first))).collect()
    };
    let of_unit = [
        each("glGetTexEnv", &["f", "i"], &["GL_TEXTURE_ENV", "GL_TEXTURE_FILTER_CONTROL"]),
        each("glGetTexGen", &["f", "d", "i"], &["GL_S", "GL_T", "GL_R", "GL_Q"]),
        each("glGetTexParameter", &["f", "i"], &TARGETS),
        each("glGetTexLevelParameter", &["f", "i"], &IMAGES),
    ];
    let lights: Vec<_> = (0..8).map(|light| format!("GL_LIGHT{light}")).collect();
    let others = [
        TYPES.map(|kind| format!("glGet{kind}v(?, [out 16])")).into(),
        each("glGetLight", &["f", "i"], &lights.iter().map(String::as_str).collect::<Vec<_>>()),
        each("glGetMaterial", &["f", "i"], &["GL_FRONT", "GL_BACK"]),
        vec!["glGetClipPlane(?, [out 4])".into(), "glIsEnabled(?)".into()],
        ["fv(?, GL_COEFF", "dv(?, GL_DOMAIN", "iv(?, GL_ORDER"]
            .map(|query| format!("glGetMap{query}, [out 64])"))
            .into(),
    ];
    [of_unit.concat(), others.concat()]
}

/// The form with each enumerant of OpenGL 1.5.
pub fn with_every_name(form: &str) -> impl Iterator<Item = String> {
    // Mesa has more compressed formats than the arrays have room for.
    let names = REGISTRY.enumerants.iter().filter(|&&name| name != "GL_COMPRESSED_TEXTURE_FORMATS");
    names.map(move |name| form.replace('?', name))
}

fn legal_queries(forms: &[String]) -> String {
    let queries: Vec<_> = forms.iter().flat_map(|form| with_every_name(form)).collect();
    let answers = Side::Mesa.play(&(queries.join("; glGetError()\n") + "; glGetError()"));
    let legal = queries.into_iter().zip(answers.chunks(2)).filter(|(_, pair)| pair[1] == [0.0]);
    let legal = legal.filter(|(query, _)| !is_excluded("name", query));
    legal.map(|(query, _)| query + "\n").collect()
}

/// The queries as they are, and then on each texture unit.
pub fn on_each_unit(queries: &str) -> String {
    let choose = |unit| {
        format!("glActiveTexture(GL_TEXTURE{unit}); glClientActiveTexture(GL_TEXTURE{unit})")
    };
    (0..4).fold(format!("{queries}\n"), |all, unit| format!("{all}{}; {queries}\n", choose(unit)))
}

pub fn read_all() -> String {
    let [mut of_unit, others] = forms().map(|forms| legal_queries(&forms));
    let is_of_unit = |query: &&str| query.contains("TEXTURE") && query.starts_with("glGetFloat");
    of_unit.extend(others.split_inclusive('\n').filter(is_of_unit));
    others + &on_each_unit(&of_unit)
}
