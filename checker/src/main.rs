//! `riq-check`: reads the files, calls the checker, and prints what it found.

use clap::Parser;
use riq_certs_format::MAX_BYTES;
use riq_checker::{Options, Rejection, RejectionKind, Verified, check};
use serde_json::json;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Checks riq certificates, and prints the claim that each one proves.
///
/// Exit codes: 0 if all are valid; 1 if one is invalid, stale or no certificate; 2 for bad
/// usage, or a file that cannot be read.
#[derive(Parser)]
#[command(name = "riq-check", version)]
#[command(after_help = "Example:\n  riq-check definition.riqc --ontology ontology.ofn")]
struct Arguments {
    /// Certificates, as `riq -c` saves them
    #[arg(required = true, value_name = "CERT")]
    certificates: Vec<PathBuf>,
    /// Require that the claim holds for this ontology, in OWL functional syntax
    #[arg(long, value_name = "FILE", conflicts_with_all = ["left", "right"])]
    ontology: Option<PathBuf>,
    /// The left ontology of an interpolant (empty if only --right is given)
    #[arg(long, value_name = "FILE")]
    left: Option<PathBuf>,
    /// The right ontology of an interpolant (empty if only --left is given)
    #[arg(long, value_name = "FILE")]
    right: Option<PathBuf>,
    /// Accept only the paper's rules: no cut, no lemma, `id` and `s=` on literals
    #[arg(long)]
    pure: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let files = [&arguments.ontology, &arguments.left, &arguments.right];
    let texts = files.map(|path| path.as_deref().map(read_ontology));
    let (mut code, mut results) = (0, Vec::new());
    for path in &arguments.certificates {
        let file = path.display().to_string();
        // The exit code carries the verdict even if the output cannot be written.
        match check_file(path, &texts, arguments.pure) {
            Ok(verified) => {
                let (digest, claim) = (verified.digest.to_string(), verified.statement());
                if !arguments.json {
                    let _ = writeln!(io::stdout(), "{file}: valid, digest {digest}\n{claim}");
                }
                results.push(json!({
                    "file": file, "valid": true, "digest": digest, "claim": claim,
                    "steps": verified.steps(), "entailments": verified.entailments,
                }));
            }
            Err(error) => {
                let unchecked = error.kind == RejectionKind::Usage;
                code = code.max(if unchecked { 2 } else { 1 });
                let kind = format!("{:?}", error.kind).to_lowercase();
                let verdict = if unchecked { "not checked" } else { "rejected" };
                let _ = writeln!(io::stderr(), "{file}: {verdict}: {error}");
                results.push(json!({
                    "file": file, "valid": false, "kind": kind, "reason": error.reason,
                    "axioms": error.axioms,
                }));
            }
        }
    }
    if arguments.json {
        let object = json!({ "valid": code == 0, "certificates": results });
        let _ = writeln!(io::stdout(), "{object}");
    }
    ExitCode::from(code)
}

type Text = Result<String, Rejection>;

fn check_file(path: &Path, texts: &[Option<Text>; 3], pure: bool) -> Result<Verified, Rejection> {
    let text = |index: usize| texts[index].as_ref().map(Text::as_deref).transpose();
    let mut options = Options::default();
    options.ontology = text(0).map_err(Clone::clone)?;
    options.left = text(1).map_err(Clone::clone)?;
    options.right = text(2).map_err(Clone::clone)?;
    options.pure = pure;
    let bytes = read(path).map_err(|error| match error.kind() {
        ErrorKind::FileTooLarge => Rejection::new(RejectionKind::Limit, error),
        _ => Rejection::new(RejectionKind::Usage, error),
    })?;
    check(&bytes, &options)
}

fn read_ontology(path: &Path) -> Text {
    let encoded = "not functional syntax in UTF-8; run `riq convert -i FILE -o FILE.ofn`";
    let decode = |bytes| String::from_utf8(bytes).map_err(|_| io::Error::other(encoded));
    let named = |error| Rejection::new(RejectionKind::Usage, format!("{path:?}: {error}"));
    read(path).and_then(decode).map_err(named)
}

/// Reads a file of at most `MAX_BYTES`. A pipe has no length, so the reading is bounded too.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes, most) = (File::open(path)?, Vec::new(), MAX_BYTES as u64);
    if file.metadata()?.len() > most || file.take(most + 1).read_to_end(&mut bytes)? > MAX_BYTES {
        let cause = format!("the file is larger than {MAX_BYTES} bytes");
        return Err(io::Error::new(ErrorKind::FileTooLarge, cause));
    }
    Ok(bytes)
}
