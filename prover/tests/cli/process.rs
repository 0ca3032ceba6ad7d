//! Bad input, time limits, signals and pipes.

use crate::{FAMILY, Folder, Run};
use std::io::Write;
use std::process::{Child, Stdio};

#[test]
fn bad_input_exits_2_with_its_cause_and_writes_nothing() {
    let folder = Folder::with(FAMILY);
    folder.ontology("broken.ofn", "SubClassOf(:A x:B)");
    for (line, cause) in [
        ("prove -i absent.ofn A B -c p.riqc", "absent.ofn"),
        ("prove -i broken.ofn A B -c p.riqc", "broken.ofn: line 3"),
        ("prove -i o.ofn Mothre Parent -c p.riqc", "Mother"),
        ("prove -i o.ofn Mother~and Parent", "column"),
        ("prove -i o.ofn Mother", "SUPER"),
        ("define -i o.ofn Parent -T absent.txt", "absent.txt"),
        ("define -i o.ofn Parent -o d.pdf", ".ofn"),
        ("define -i o.ofn Parent -o o.ofn", "already reads or writes"),
        (
            "define -i o.ofn Parent -o d.ofn -c ./d.ofn",
            "already reads or writes",
        ),
        (
            "define -i o.ofn Parent -o d.ofn -c absent/d.riqc",
            "folder does not exist",
        ),
        ("define -i o.ofn Parent -c .", "it is a folder"),
        ("classify -i o.ofn --tsv - --json", "standard output"),
        ("classify -i o.ofn --timeout 0", "above 0"),
        ("classify -i o.ofn --timeout NaN", "above 0"),
        ("classify -i o.ofn --threads 0", "--threads"),
        ("classify -i o.ofn --prefix ex", "prefix"),
    ] {
        folder.riq(line, 2).warns(cause);
        assert_eq!(folder.files(), ["broken.ofn", "o.ofn"], "{line}");
    }
    let reply = folder.riq("prove -i absent.ofn A B --json", 2).json();
    assert!(reply["error"].as_str().unwrap().contains("absent.ofn"));
}

/// A run that is stuck in loading for as long as its standard input stays open.
fn stuck(folder: &Folder, flags: &str) -> Child {
    let mut command = folder.command(&format!(
        "classify -i - --json --tsv h.tsv -c h.riqc {flags}"
    ));
    command.stdin(Stdio::piped());
    let piped = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    piped.spawn().unwrap()
}

fn assert_stopped(folder: &Folder, mut child: Child, why: &str) {
    let _open = child.stdin.take();
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!(run.exits(3).says(why).json()["reason"], "limit");
    assert!(folder.files().is_empty());
}

#[test]
fn the_time_limit_stops_even_the_loading() {
    let folder = Folder::new();
    assert_stopped(&folder, stuck(&folder, "--timeout 0.01"), "time limit");
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_even_the_loading() {
    let folder = Folder::new();
    let mut child = stuck(&folder, "");
    // No pipe holds this much, so once it is written riq is reading, with its handler in place.
    let spaces = vec![b' '; 4 << 20];
    child.stdin.as_mut().unwrap().write_all(&spaces).unwrap();
    let mut kill = std::process::Command::new("sh");
    let sent = kill
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status();
    assert!(sent.unwrap().success());
    assert_stopped(&folder, child, "interrupted");
}

#[test]
fn a_closed_pipe_changes_neither_the_files_nor_the_exit_code() {
    let folder = Folder::with(FAMILY);
    for (line, code) in [
        ("prove -i o.ofn Parent Mother -c p.riqc", 1),
        ("classify -i o.ofn --tsv -", 0),
        ("completions bash", 0),
        ("--help", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(line);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(code), "{line}");
    }
    folder.checked("p.riqc");
}

#[cfg(target_os = "linux")]
#[test]
fn smaller_stacks_are_taken_when_memory_is_capped() {
    let folder = Folder::with(FAMILY);
    let script = "ulimit -v 900000 && exec \"$0\" classify --threads 2 -i \"$1\"";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_riq")]);
    Run::from(shell.arg(folder.path("o.ofn")).output().unwrap()).exits(0);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        (Folder::new().riq(&format!("completions {shell}"), 0)).says("term-file");
    }
}
