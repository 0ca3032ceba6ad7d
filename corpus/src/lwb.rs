//! The LWB benchmark for the modal logic K, as ontologies.

use crate::data;
use anyhow::{Context, Result, bail, ensure};
use std::collections::BTreeSet;
use std::path::Path;

/// The class that is unsatisfiable just when the formula is valid.
pub const NEGATION: &str = "http://example.org/lwb#Negation";

/// Formulas that grow harder one by one, and are all valid or all not.
pub struct Family {
    pub name: String,
    pub valid: bool,
    pub formulas: Vec<String>,
}

pub fn families(data: &Path) -> Result<Vec<Family>> {
    let mut families = Vec::new();
    for path in data::files(&data.join("lwb-k"), &["txt"])? {
        let name = data::stem(&path);
        let text = data::read(&path)?;
        let numbered = text.lines().filter_map(|line| line.split_once(':'));
        families.push(Family {
            valid: name.ends_with("_p"),
            formulas: numbered.map(|(_, formula)| formula.to_owned()).collect(),
            name,
        });
    }
    Ok(families)
}

/// An ontology that puts [`NEGATION`] below the complement of the formula.
pub fn ontology(formula: &str) -> Result<String> {
    let mut parser = Parser {
        rest: formula,
        atoms: BTreeSet::new(),
    };
    let formula = parser.binary(0)?;
    ensure!(parser.rest.trim().is_empty(), "text follows the formula");
    let mut text = "Prefix(:=<http://example.org/lwb#>)\n\
        Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\n\
        Ontology(<http://example.org/lwb>\n\
        Declaration(ObjectProperty(:r))\n\
        Declaration(Class(:Negation))\n"
        .to_owned();
    for atom in parser.atoms {
        text += &format!("Declaration(Class(:{atom}))\n");
    }
    text += "SubClassOf(:Negation ";
    not(formula).write(&mut text);
    Ok(text + ")\n)\n")
}

const AND: &str = "ObjectIntersectionOf";
const OR: &str = "ObjectUnionOf";

#[derive(Clone)]
enum Expression {
    Name(String),
    Apply(&'static str, Vec<Expression>),
}

impl Expression {
    fn write(&self, text: &mut String) {
        match self {
            Expression::Name(name) => text.push_str(name),
            Expression::Apply(keyword, operands) => {
                text.push_str(keyword);
                for (index, operand) in operands.iter().enumerate() {
                    text.push(if index == 0 { '(' } else { ' ' });
                    operand.write(text);
                }
                text.push(')');
            }
        }
    }
}

fn not(operand: Expression) -> Expression {
    Expression::Apply("ObjectComplementOf", vec![operand])
}

/// Runs of one connective become one list, as an ontology's author would write them.
fn join(keyword: &'static str, left: Expression, right: Expression) -> Expression {
    let operands = |side| match side {
        Expression::Apply(inner, operands) if inner == keyword => operands,
        other => vec![other],
    };
    let mut all = operands(left);
    all.extend(operands(right));
    Expression::Apply(keyword, all)
}

/// From the weakest binding to the strongest.
const CONNECTIVES: [&str; 4] = ["<->", "->", "v", "&"];

struct Parser<'a> {
    rest: &'a str,
    atoms: BTreeSet<&'a str>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        let after = self.rest.strip_prefix(token);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn binary(&mut self, level: usize) -> Result<Expression> {
        let Some(&connective) = CONNECTIVES.get(level) else {
            return self.unary();
        };
        let left = self.binary(level + 1)?;
        if !self.eat(connective) {
            return Ok(left);
        }
        let right = self.binary(level)?;
        let implies = |premise, conclusion| join(OR, not(premise), conclusion);
        Ok(match connective {
            "&" => join(AND, left, right),
            "v" => join(OR, left, right),
            "->" => implies(left, right),
            _ => {
                let forwards = implies(left.clone(), right.clone());
                join(AND, forwards, implies(right, left))
            }
        })
    }

    fn unary(&mut self) -> Result<Expression> {
        let name = |name: &str| Expression::Name(name.to_owned());
        let modal = |keyword, filler| Expression::Apply(keyword, vec![name(":r"), filler]);
        Ok(if self.eat("(") {
            let inner = self.binary(0)?;
            ensure!(self.eat(")"), "a bracket is not closed");
            inner
        } else if self.eat("~") {
            not(self.unary()?)
        } else if self.eat("box") {
            modal("ObjectAllValuesFrom", self.unary()?)
        } else if self.eat("dia") {
            modal("ObjectSomeValuesFrom", self.unary()?)
        } else if self.eat("true") {
            name("owl:Thing")
        } else if self.eat("false") {
            name("owl:Nothing")
        } else if let Some(number) = self.rest.strip_prefix('p') {
            let after = number.trim_start_matches(|c: char| c.is_ascii_digit());
            let atom = self.rest.strip_suffix(after).context("an atom")?;
            self.rest = after;
            self.atoms.insert(atom);
            name(&format!(":{atom}"))
        } else {
            bail!("expected a formula")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_becomes_one_axiom() {
        let text = ontology("(box(p0 -> p12)) & ((dia true) & (~p0))").unwrap();
        let axiom = "SubClassOf(:Negation ObjectComplementOf(ObjectIntersectionOf(\
            ObjectAllValuesFrom(:r ObjectUnionOf(ObjectComplementOf(:p0) :p12)) \
            ObjectSomeValuesFrom(:r owl:Thing) ObjectComplementOf(:p0))))";
        assert!(text.contains(axiom), "{text}");
        assert!(text.contains("Declaration(Class(:p12))"), "{text}");
    }

    #[test]
    fn a_broken_formula_is_an_error() {
        for formula in ["(p0 v p1", "p0 p1", "box", ""] {
            assert!(ontology(formula).is_err(), "{formula}");
        }
    }
}
