//! Loads files into one ontology.

use super::decode::{decode, read_bytes};
use super::grammar::{Kind, Signature, is_annotation_axiom};
use super::vocabulary::{LABEL, PREFERRED_LABEL, STRING};
use super::{InputError, Ontology};
use riq_certs_format::{Digest, Source, Term, TermId};
use riq_checker::owl::{self, SyntaxError, Terms, read_functional};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// An XML catalog that maps imports to files, tried before any `catalog-v001.xml`.
    pub catalog: Option<PathBuf>,
    /// Prefixes without their colon, and their namespaces. They override those of the files.
    pub prefixes: Vec<(String, String)>,
    /// Go on without an import that cannot be found, and list it as unmapped.
    pub skip_missing_imports: bool,
}

/// Reads the value of `--prefix`, which is `name: IRI` as in ROBOT, or `name=IRI`.
pub fn parse_prefix(text: &str) -> Result<(String, String), InputError> {
    let (name, namespace) = text.split_once([':', '=']).unwrap_or_default();
    let namespace = namespace.trim_matches([' ', '=', '<', '>']);
    if !namespace.contains(':') || namespace.starts_with("//") {
        let cause = "expected a prefix and an IRI, as in \"ex: http://example.org/\"";
        return Err(InputError::within(format_args!("`{text}`"), cause));
    }
    Ok((name.trim().to_owned(), namespace.to_owned()))
}

/// Loads files, or standard input for `-`, with all that they import.
pub fn load(
    terms: &mut Terms,
    paths: &[PathBuf],
    options: &LoadOptions,
) -> Result<Ontology, InputError> {
    let mut loader = Loader::new(terms, options);
    for path in paths {
        let bytes = read_bytes(path).map_err(|cause| InputError::within(path.display(), cause))?;
        loader.add(path, bytes)?;
    }
    Ok(loader.finish())
}

/// Loads a text as if it were the content of the file `name`.
pub fn load_text(terms: &mut Terms, name: &str, text: &str) -> Result<Ontology, InputError> {
    let options = LoadOptions::default();
    let mut loader = Loader::new(terms, &options);
    loader.add(Path::new(name), text.into())?;
    Ok(loader.finish())
}

struct Loader<'a> {
    terms: &'a mut Terms,
    signature: Signature,
    ontology: Ontology,
}

impl<'a> Loader<'a> {
    fn new(terms: &'a mut Terms, options: &'a LoadOptions) -> Self {
        let ontology = Ontology {
            prefixes: options.prefixes.clone(),
            ..Ontology::default()
        };
        let signature = Signature::default();
        Loader {
            terms,
            signature,
            ontology,
        }
    }

    fn add(&mut self, path: &Path, bytes: Vec<u8>) -> Result<(), InputError> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        self.ontology.sources.push(Source {
            name: name.as_ref().into(),
            digest: Digest::of(&bytes),
        });
        let text = decode(bytes).map_err(|cause| InputError::within(path.display(), cause))?;
        let refuse = |error: SyntaxError| InputError::within(path.display(), error);
        let document = read_functional(&text, self.terms).map_err(refuse)?;
        for (&axiom, &offset) in document.axioms.iter().zip(&document.offsets) {
            self.signature.add(self.terms, axiom).map_err(|misfit| {
                let keyword = self.terms.parts(misfit.term).0;
                let offset = offset + text[offset..].find(keyword).unwrap_or(0);
                refuse(SyntaxError::at(&text, offset, misfit.cause))
            })?;
        }
        let imports = document.imports.iter();
        (self.ontology.unmapped).extend(imports.map(|iri| format!("Import(<{iri}>)")));
        self.ontology.iri = self.ontology.iri.take().or(document.iri);
        self.ontology.prefixes.extend(document.prefixes);
        self.ontology.axioms.extend(document.axioms);
        Ok(())
    }

    fn finish(self) -> Ontology {
        let (terms, mut ontology) = (&*self.terms, self.ontology);
        let mut seen = FxHashSet::default();
        (ontology.annotations, ontology.axioms) = (ontology.axioms.iter())
            .filter(|&&axiom| seen.insert(axiom))
            .partition(|&&axiom| is_annotation_axiom(terms.parts(axiom).0));
        ontology.entities = self.signature.entities(terms);
        let of_kind = |wanted: Kind, except: [&str; 2]| {
            let except = except.map(|iri| terms.find_iri(iri));
            (ontology.entities.iter())
                .filter(|&&(iri, kind)| kind == wanted && !except.contains(&Some(iri)))
                .map(|&(iri, _)| iri)
                .collect()
        };
        ontology.classes = of_kind(Kind::Class, [owl::THING, owl::NOTHING]);
        ontology.properties = of_kind(
            Kind::ObjectProperty,
            [owl::TOP_PROPERTY, owl::BOTTOM_PROPERTY],
        );
        ontology.labels = labels(terms, &ontology.annotations);
        ontology
    }
}

/// English comes first and ties go by the text, so the order of the file plays no part.
fn labels(terms: &Terms, annotations: &[TermId]) -> Vec<(TermId, String)> {
    let properties = [LABEL, PREFERRED_LABEL].map(|iri| terms.find_iri(iri));
    let mut labels = Vec::new();
    for &annotation in annotations {
        if let &[property, subject, value] = terms.parts(annotation).1
            && let Some(property) = properties.iter().position(|&p| p == Some(property))
            && let Term::Literal(text, tag) = terms.get(value)
            && !text.0.trim().is_empty()
        {
            let language = match tag.0.as_str() {
                "@en" | STRING => 0,
                tag if tag.starts_with("@en-") => 1,
                _ => 2,
            };
            labels.push((subject, language, property, &text.0));
        }
    }
    labels.sort_unstable();
    (labels.into_iter())
        .map(|(subject, _, _, text)| (subject, text.clone()))
        .collect()
}
