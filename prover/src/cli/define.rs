//! `riq define`.

use super::Context;
use super::answer::Answering;
use super::flags::{Certifying, Input, Interpolating, Output, check_outputs, prepare};
use super::reply::Reply;
use crate::session::Query;
use crate::{Error, Vocabulary};
use clap::Args;
use std::path::PathBuf;

const AFTER_HELP: &str = "\
With no -t or -T, every name but CLASS is allowed. Listing a class allows only the listed classes,
and listing an object property allows only the listed properties.

Example:
  riq define -i ownership.ofn HighRiskCompany -t Company -t PoliticallyExposedPerson -c d.riqc";

#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Define {
    #[command(flatten)]
    input: Input,
    /// The class to define: <IRI>, a CURIE, a local name or a 'quoted label'
    class: String,
    /// A class or an object property that the definition may use
    #[arg(short, long = "term", value_name = "NAME")]
    terms: Vec<String>,
    /// A file of such names, one on each line, with comments after `#`
    #[arg(short = 'T', long = "term-file", value_name = "FILE")]
    term_files: Vec<PathBuf>,
    /// A class or an object property that the definition must not use
    #[arg(long, value_name = "NAME")]
    without: Vec<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    certifying: Certifying,
    #[command(flatten)]
    interpolating: Interpolating,
}

impl Define {
    pub fn run(&self, context: &Context) -> Result<Reply, Error> {
        let outputs = [&self.output.path, &self.certifying.certificate];
        let inputs = self.input.files.iter().chain(&self.term_files);
        check_outputs(context, &outputs, inputs)?;
        let query = Query::Define {
            class: &self.class,
            vocabulary: &self.vocabulary(),
        };
        let (session, question) = prepare(self.input.load()?, query)?;
        let settings = self.certifying.settings(context);
        let outcome = session.ask(&question, &self.interpolating.settings(settings))?;
        let answering = Answering::new(context, &session, &outcome, &self.certifying);
        Ok(answering.reply(&question, &self.output))
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            terms: self.terms.clone(),
            term_files: self.term_files.clone(),
            without: self.without.clone(),
        }
    }
}
