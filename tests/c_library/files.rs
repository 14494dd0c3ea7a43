//! Files against the system's.

use fixedgl::c;

use crate::support::*;

#[test]
#[ignore = "needs a C++ compiler and glibc"]
fn any_mix_of_reads_writes_and_seeks_goes_as_in_c() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Random(6));
    let path = folder.path().join("data").to_str().unwrap().to_owned();
    let case = |_| {
        let step = |_| format!("{}{}", random.pick("g|G|G|r|r|p|P|w|s|s|R"), random.below(10));
        let steps = (0..12).map(step).collect();
        [path.clone(), random.pick("r|rb|rt|r+|w|wb|w+|a|a+|rb+").into(), steps]
    };
    assert_agree("files", &Vec::from_iter((0..1000).map(case)), |[path, mode, steps]| {
        std::fs::write(path, "12 one\ntwo\n\n-7 and a longer line").unwrap();
        let (file, mut answer) = (c::fopen(path, mode), String::new());
        for step in steps.as_bytes().chunks(2) {
            let mut data = c::chars::<32>("abcdefghijklmnopqrstuvwxyz");
            let n = i32::from(step[1] - b'0');
            let result = match step[0] {
                b'g' => Some(c::fgetc(file)),
                b'G' => Some(c::fgets(&mut data, n + 2, file).into()),
                b'r' => Some(c::fread(&mut data, 3, n as usize, file) as i32),
                b'p' => Some(c::fputc(i32::from(b'0') + n, file)),
                b'P' => Some((c::fputs("text\n", file) >= 0).into()),
                b'w' => Some(c::fwrite(&data, 2, n as usize, file) as i32),
                b's' => {
                    c::fseek(file, (n * 3 - 9).into(), n % 3);
                    None
                }
                _ => {
                    c::rewind(file);
                    None
                }
            };
            answer.extend(result.map(|result| format!("{result} ")));
            answer +=
                &format!("{} {} {} ", hex(&data[..12]), u8::from(c::feof(file)), c::ftell(file));
        }
        format!("{answer}{} {} ", c::fclose(file), hex(&std::fs::read(path).unwrap()))
    });
}

#[test]
fn what_was_written_outlasts_exit_and_reads_back_in_any_shape() {
    let mut command = child(|| {
        let file = c::fopen("data", "wb");
        c::fwrite(&7_u16, 2, 1, file);
        std::thread::spawn(move || c::fwrite(&[[1.5_f32; 3]; 100], 12, 100, file)).join().unwrap();
    });
    let folder = tempfile::tempdir().unwrap();
    run_child(command.current_dir(&folder), "").output();

    let file = c::fopen(folder.path().join("data").to_str().unwrap(), "rb");
    let (mut first, mut rest) = (0_u16, vec![0_f32; 301]);
    assert_eq!([c::fread(&mut first, 2, 1, file), c::fread(&mut rest, 4, 301, file)], [1, 300]);
    assert_eq!((first, &rest[..300], rest[300]), (7, &[1.5; 300][..], 0.0));
    assert_eq!(c::fopen(folder.path().join("none").to_str().unwrap(), "r"), c::File::default());
}
