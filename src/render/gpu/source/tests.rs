//! Sends variants of the shaders through Khronos's reference compiler.
//!
//! There are too many to try all, so the states are drawn at random from a fixed seed. Two tests
//! show that the sample is enough: it takes every branch, and uses every name that a key can choose.

use std::collections::BTreeSet;
use std::process::Command;

use super::{COPY, DRAW, Stages, assemble};
use crate::geometry::{Batch, Coverage, Format, Space, Topology};
use crate::gl::GlEnum;
use crate::pipeline::{
    ActiveTexture, BufferName, Buffers, Combiner, Material, Pipeline, Texture, TextureUnit,
};
use crate::render::DrawState;
use crate::render::gpu::driver::Capabilities;
use crate::render::gpu::key::{Defines, ImageKind, Key};
use crate::render::gpu::present::Copying;

const STATES: usize = 200;
/// Each link costs a process, so only this many variants of each program are linked.
const LINKED: usize = 40;

struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        // Knuth's MMIX generator.
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % count
    }

    fn flip(&mut self) -> bool {
        self.below(2) == 1
    }

    fn pick<T: Copy>(&mut self, values: &[T]) -> T {
        values[self.below(values.len())]
    }

    /// Any variant, so that one added later is tried too.
    fn any<T: GlEnum>(&mut self) -> T {
        loop {
            if let Some(variant) = T::from_gl(self.below(0x9000) as u32) {
                return variant;
            }
        }
    }
}

fn random_pipeline(dice: &mut Dice) -> Pipeline {
    let mut pipeline = Pipeline::default();
    let lighting = &mut pipeline.lighting;
    (lighting.enabled, lighting.local_viewer) = (dice.flip(), dice.flip());
    (lighting.two_sided, lighting.shade_model) = (dice.flip(), dice.any());
    lighting.color_control = dice.any();
    let tracking = &mut lighting.color_material;
    (tracking.enabled, tracking.face, tracking.color) = (dice.flip(), dice.any(), dice.any());
    let count = dice.below(lighting.lights.len() + 1);
    for light in &mut lighting.lights[..count] {
        (light.enabled, light.position[3]) = (true, dice.pick(&[0.0, 1.0]));
        light.attenuation[1] = dice.pick(&[0.0, 1.0]);
        light.spot_cutoff = dice.pick(&[30.0, 180.0]);
    }
    let planes = &mut pipeline.transform.clip_planes;
    let count = dice.below(planes.len() + 1);
    planes[..count].iter_mut().for_each(|plane| plane.enabled = true);
    (pipeline.transform.normalize, pipeline.polygons.stipple) = (dice.flip(), dice.flip());
    let (fog, color) = (&mut pipeline.fog, &mut pipeline.color);
    (fog.enabled, fog.mode, fog.source) = (dice.flip(), dice.any(), dice.any());
    (color.alpha_test.enabled, color.alpha_test.function) = (dice.flip(), dice.any());
    color.draw_buffer = dice.pick(&[BufferName::Back, BufferName::FrontAndBack]);
    pipeline.fog.color_sum = dice.below(4) == 0;
    pipeline.units = std::array::from_fn(|_| random_unit(dice));
    pipeline
}

fn random_unit(dice: &mut Dice) -> TextureUnit {
    let mut unit = TextureUnit::default();
    for generator in &mut unit.generators {
        (generator.enabled, generator.mode) = (dice.flip(), dice.any());
    }
    let environment = &mut unit.environment;
    environment.mode = dice.any();
    [environment.rgb, environment.alpha] = std::array::from_fn(|_| Combiner {
        function: dice.any(),
        sources: std::array::from_fn(|_| dice.any()),
        operands: std::array::from_fn(|_| dice.any()),
        scale: dice.pick(&[1, 2, 4]),
    });
    unit
}

fn random_texture(dice: &mut Dice) -> Texture {
    use crate::pipeline::BaseFormat::{Alpha, Intensity, Luminance};
    let mut texture = Texture::new(dice.any());
    let sampler = &mut texture.sampler;
    sampler.wrap = std::array::from_fn(|_| dice.any());
    (sampler.compare, sampler.depth_mode) =
        (dice.flip(), dice.pick(&[Alpha, Intensity, Luminance]));
    texture
}

fn random_key(dice: &mut Dice) -> Key {
    let (space, coverage, image) = match dice.below(4) {
        0 => (Space::Clip, dice.pick(&[Coverage::None, Coverage::Line, Coverage::Point]), None),
        1 => {
            let image = dice.pick(&[ImageKind::Bitmap, ImageKind::Color, ImageKind::Depth]);
            (Space::Window, Coverage::Bitmap, Some(image))
        }
        _ => (Space::Object, Coverage::None, None),
    };
    let units = if dice.below(3) == 0 { 0 } else { dice.below(16) as u8 };
    let format = Format { space, coverage, units, is_polygon: dice.flip(), ..Format::default() };
    let mut batch = Batch { format, ..Batch::default() };
    batch.objects.resize(dice.pick(&[1, 2]), bytemuck::Zeroable::zeroed());
    batch.vertices.resize(dice.pick(&[3, 5000]), bytemuck::Zeroable::zeroed());
    let material = Material { specular: [dice.pick(&[0.0, 1.0]); 4], ..Material::default() };
    batch.materials.resize(dice.pick(&[1, 2]), [material; 2]);

    let pipeline = random_pipeline(dice);
    let textures = pipeline.units.map(|_| random_texture(dice));
    let textures = textures
        .each_ref()
        .map(|texture| Some(ActiveTexture { texture, levels: 0..=0, format: dice.any() }));
    let state = DrawState { pipeline: &pipeline, textures: &textures };
    let topologies = [Topology::Points, Topology::Lines, Topology::Triangles, Topology::Triangles];
    Key::new(&batch, state, Buffers { double: true, ..Buffers::default() }, image)
        .with_logic_op(dice.flip().then(|| dice.any()))
        .of(dice.pick(&topologies))
}

/// A variant's `#define`s, and whether it is for ES.
type Variant = (Defines, bool);

/// Each program, with its variants.
fn programs() -> [(Stages<'static>, Vec<Variant>); 2] {
    extern "system" fn flip_y(_: u32, _: u32, _: i32) {}
    let capabilities = |es: bool, has: [bool; 3]| Capabilities {
        es,
        clip_distance: !es && has[0],
        border_clamp: has[1],
        flip_y: has[2].then_some(flip_y),
        ..Capabilities::default()
    };
    let (dice, mut draws, mut copies) = (&mut Dice(1), Vec::new(), Vec::new());
    for _ in 0..STATES {
        let (key, has) = (random_key(dice), std::array::from_fn(|_| dice.flip()));
        draws.extend([false, true].map(|es| (key.defines(&capabilities(es, has)), es)));
    }
    use Copying::*;
    for copying in [Exact, Opaque, Uneven, ThroughPalette, Depth, White] {
        for (es, has) in [(false, false), (false, true), (true, false), (true, true)] {
            copies.push((copying.defines(&capabilities(es, [has; 3])), es));
        }
    }
    [(DRAW, draws), (COPY, copies)]
}

/// What glslangValidator prints for these variants, as `Err` if it refuses any.
fn glslang(options: &[&str], stages: Stages, variants: &[Variant]) -> Result<String, String> {
    let (folder, mut command) = (tempfile::tempdir().unwrap(), Command::new("glslangValidator"));
    command.args(options).current_dir(&folder);
    for (index, (defines, es)) in variants.iter().enumerate() {
        for (source, kind) in assemble(stages, defines, *es).iter().zip(["vert", "frag"]) {
            let name = format!("{index}.{kind}");
            std::fs::write(folder.path().join(&name), source).unwrap();
            command.arg(name);
        }
    }
    let output = command.output().expect("glslangValidator, of the package glslang-tools, runs");
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    if output.status.success() && !text.contains("WARNING") { Ok(text) } else { Err(text) }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

#[test]
#[ignore = "needs glslangValidator"]
fn the_variants_compile_and_link_as_330_core_and_300_es() {
    for (stages, variants) in programs() {
        if let Err(log) = glslang(&["--quiet"], stages, &variants) {
            panic!("{log}");
        }
        for variant in variants.chunks(1).take(LINKED) {
            if let Err(log) = glslang(&["-l"], stages, variant) {
                panic!("{log}\n{variant:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn what_only_later_versions_allow_is_refused() {
    let compiles = |body, es| glslang(&[], [body; 2], &[(Defines::default(), es)]).is_ok();
    assert!(compiles("void main() { float x = 1.0; }", false));
    assert!(!compiles("#define ONE \\\n1.0\nvoid main() { float x = ONE; }", false));
    assert!(!compiles("void main() { float x = 1; }", true));
}

/// Puts a word of its own into each branch of each conditional, also into a missing `#else`.
fn mark_branches(body: &str, marks: &mut Vec<String>) -> String {
    let (mut marked, mut open) = (String::new(), Vec::new());
    let mut mark = |branch: String| {
        marks.push(branch);
        format!("branch_{}\n", marks.len() - 1)
    };
    for line in body.lines() {
        let directive = words(line).next().filter(|_| line.trim_start().starts_with('#'));
        match directive {
            Some("if" | "ifdef" | "ifndef") => open.push(Some(line)),
            Some("else") => *open.last_mut().unwrap() = None,
            Some("endif") => {
                if let Some(condition) = open.pop().unwrap() {
                    marked += &format!("#else\n{}", mark(format!("not {condition}")));
                }
            }
            _ => {}
        }
        marked += &format!("{line}\n");
        if let Some("if" | "ifdef" | "ifndef" | "elif" | "else") = directive {
            marked += &mark(line.into());
        }
    }
    marked
}

#[test]
#[ignore = "needs glslangValidator"]
fn the_variants_take_every_branch_in_both_languages() {
    for (stages, variants) in programs() {
        let (es, core): (Vec<_>, Vec<_>) = variants.into_iter().partition(|(_, es)| *es);
        // The stages of a copy are one text, and each takes its own half.
        let mut marks = Vec::new();
        let vertex = mark_branches(stages[0], &mut marks);
        let is_one_text = stages[0] == stages[1];
        let fragment =
            if is_one_text { vertex.clone() } else { mark_branches(stages[1], &mut marks) };
        for variants in [core, es] {
            let text = glslang(&["-E"], [&vertex, &fragment], &variants).unwrap();
            let taken: BTreeSet<usize> = words(&text)
                .filter_map(|word| word.strip_prefix("branch_")?.parse().ok())
                .collect();
            let missed = (0..marks.len()).filter(|mark| !taken.contains(mark));
            let missed: Vec<_> = missed.map(|mark| &marks[mark]).collect();
            assert!(missed.is_empty(), "no variant takes {missed:?}");
        }
    }
}

/// A key names functions and constants as Rust names its enums' variants, so these have capitals.
#[test]
fn the_variants_use_every_function_and_constant_that_a_key_can_name() {
    let [(stages, variants), _] = programs();
    let used: BTreeSet<_> = variants.iter().flat_map(|(defines, _)| words(&defines.0)).collect();
    let lines = stages.into_iter().flat_map(str::lines);
    let declared = lines.flat_map(|line| match line.split_once(' ') {
        Some(("const", constants)) => words(constants).collect(),
        Some(("float" | "vec4", function)) => Vec::from_iter(words(function).next()),
        _ => Vec::new(),
    });
    let names: Vec<_> = declared.filter(|name| name.starts_with(char::is_uppercase)).collect();
    assert!(names.contains(&"Dot3") && names.contains(&"CubeMap"), "{names:?}");
    assert_eq!(names.iter().find(|name| !used.contains(*name)), None);
}

/// Section 3.1 of the GLSL 3.30 specification, which glslang does not apply to skipped lines.
#[test]
fn the_driver_gets_only_the_characters_of_glsl_330() {
    let is_allowed =
        |c: char| c.is_ascii_alphanumeric() || "_.+-/*%<>[](){}^|&~=!:;,?# \n".contains(c);
    for (stages, variants) in programs() {
        for source in variants.iter().flat_map(|(defines, es)| assemble(stages, defines, *es)) {
            assert_eq!(source.lines().find(|line| !line.chars().all(is_allowed)), None);
        }
    }
}
