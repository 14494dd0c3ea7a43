//! Lights, normals, colours and textures.

use fixedgl::explain::{HintKind, frame};
use fixedgl::prelude::*;

use crate::{earns, earns_nothing, triangle_at};

/// Draws a triangle under lighting, after `set_up`.
fn lit(set_up: impl FnOnce()) {
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    set_up();
    triangle_at(0.0);
}

#[test]
fn lighting_with_no_light() {
    earns(HintKind::NoLight, &["glBegin(GL_TRIANGLES)", "GL_LIGHT0"], || {
        lit(|| glDisable(GL_LIGHT0))
    });
    earns(HintKind::NoLight, &["black", "GL_DIFFUSE"], || {
        lit(|| {
            glDisable(GL_LIGHT0);
            glEnable(GL_LIGHT1);
        });
    });
    earns_nothing(|| lit(|| ()));
}

#[test]
fn lighting_may_do_without_a_light_on_purpose() {
    let without_light = |set_up: fn()| {
        lit(|| {
            glDisable(GL_LIGHT0);
            set_up();
        });
    };
    earns_nothing(|| without_light(|| glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &[1, 1, 1, 1])));
    earns_nothing(|| without_light(|| glMaterialfv(GL_FRONT, GL_EMISSION, &[1, 1, 0, 1])));
    earns_nothing(|| {
        frame(|| lit(|| ()));
        frame(|| without_light(|| ()));
    });
}

#[test]
fn scaled_normals() {
    let scaled = |factors: [f64; 3], feature| {
        lit(|| {
            glEnable(feature);
            glScaled(factors[0], factors[1], factors[2]);
        });
    };
    let kind = HintKind::ScaledNormals;
    earns(kind, &["length of 0.5", "too dark", "GL_NORMALIZE"], || scaled([2.0; 3], GL_DITHER));
    earns(kind, &["length of 10", "too bright"], || scaled([0.1; 3], GL_DITHER));
    earns_nothing(|| scaled([2.0; 3], GL_NORMALIZE));
    earns_nothing(|| scaled([2.0; 3], GL_RESCALE_NORMAL));
    earns_nothing(|| scaled([2.0, 2.0, 1.0], GL_DITHER));
    earns_nothing(|| scaled([1.05; 3], GL_DITHER));
}

#[test]
fn draws_in_lists_and_arrays_are_seen() {
    earns(HintKind::ScaledNormals, &["glCallList(1)"], || {
        glNewList(1, GL_COMPILE);
        lit(|| glScalef(2, 2, 2));
        glEndList();
        glCallList(1);
    });
    earns(HintKind::NoLight, &["glDrawArrays(GL_TRIANGLES, 0, 3)"], || {
        glEnable(GL_LIGHTING);
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, &[0.0, 0.0, 1.0, 0.0, 0.0, 1.0]);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    });
}

#[test]
fn a_colour_that_lighting_ignores() {
    let red = || glColor3f(1, 0, 0);
    earns(HintKind::ColorIgnored, &["glColor (1, 0, 0)", "GL_COLOR_MATERIAL"], || lit(red));
    earns_nothing(|| {
        glEnable(GL_COLOR_MATERIAL);
        lit(red);
    });
}

#[test]
fn a_colour_may_be_left_over() {
    earns_nothing(|| {
        glColor3f(1, 0, 0);
        triangle_at(0.0);
        lit(|| ());
    });
    let with_material = |colors: &[[f64; 3]]| {
        glMaterialfv(GL_FRONT, GL_DIFFUSE, &[0.0, 0.5, 0.0, 1.0]);
        colors.iter().for_each(|color| lit(|| glColor3dv(color)));
    };
    earns_nothing(|| with_material(&[[1.0, 0.0, 0.0]]));
    earns(HintKind::ColorIgnored, &[], || with_material(&[[1.0, 0.0, 0.0], [0.0, 0.0, 1.0]]));
}

#[test]
fn a_texture_that_lacks_its_mipmaps() {
    let textured = |then: fn()| {
        glBindTexture(GL_TEXTURE_2D, 7);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, &[255_u8; 16]);
        glEnable(GL_TEXTURE_2D);
        then();
        triangle_at(0.0);
    };
    let words = ["texture 7", "level 1", "GL_TEXTURE_MIN_FILTER"];
    earns(HintKind::IncompleteTexture, &words, || textured(|| ()));
    earns_nothing(|| textured(|| glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)));
    earns_nothing(|| textured(|| glGenerateMipmap(GL_TEXTURE_2D)));
    earns_nothing(|| textured(|| glBindTexture(GL_TEXTURE_2D, 0)));
}
