//! GLUT's constants, without their prefix.

#![allow(dead_code, reason = "the header's whole list")]

include!(concat!(env!("OUT_DIR"), "/glut.rs"));
