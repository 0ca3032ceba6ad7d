//! OWL axioms as RIQ: what is used, what is weakened, and what is left out.

use super::expression::{Property, Translator, mentions_top_data_property};
use crate::logic::{Inclusion, Logic};
use crate::rejection::Checked;
use riq_certs_format::{ConceptId, Role, RoleSet, TermId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fit {
    /// The parts and inclusions say what the axiom says.
    #[default]
    Exact,
    /// They say it with a foreign expression read as an opaque class.
    Weakened,
    /// Proofs cannot use the axiom, but a folded tree that meets the conditions satisfies it.
    Checkable,
    /// Proofs cannot use the axiom, and no folded tree is known to satisfy it.
    Dropped,
}

/// What one axiom says in RIQ.
#[derive(Clone, Debug, Default)]
pub struct Meaning {
    /// Concepts that hold everywhere.
    pub parts: Vec<ConceptId>,
    pub inclusions: Vec<Inclusion>,
    /// Concepts that must hold everywhere in a model of a `Checkable` axiom.
    pub conditions: Vec<ConceptId>,
    pub fit: Fit,
}

impl Translator {
    pub fn axiom(&mut self, logic: &mut Logic, axiom: TermId) -> Checked<Meaning> {
        let (keyword, arguments) = logic.terms.parts(axiom);
        let (keyword, arguments) = (keyword.to_owned(), arguments.to_vec());
        logic.budget.store(1 + arguments.len())?;
        let mut meaning = Meaning::default();
        match (keyword.as_str(), &arguments[..]) {
            ("Declaration", &[entity]) => {
                if let ("Class", &[class]) = logic.terms.parts(entity) {
                    self.concept(logic, class)?;
                }
            }
            ("SubClassOf", [_, _])
            | ("EquivalentClasses" | "DisjointClasses" | "DisjointUnion", [_, ..]) => {
                let classes = arguments.iter().map(|&class| self.concept(logic, class));
                let classes: Vec<ConceptId> = classes.collect::<Checked<_>>()?;
                meaning.parts = class_axiom(logic, &keyword, &classes)?;
            }
            ("ObjectPropertyDomain" | "ObjectPropertyRange", &[property, class]) => {
                let class = self.concept(logic, class)?;
                meaning.parts = match self.property(&logic.terms, property)? {
                    Property::Top => vec![class],
                    Property::Bottom => vec![],
                    Property::Role(role) if keyword == "ObjectPropertyRange" => {
                        vec![logic.concepts.all(role, class)]
                    }
                    Property::Role(role) => {
                        let none = logic.concepts.all(role, ConceptId::BOTTOM);
                        vec![logic.concepts.or([none, class])]
                    }
                };
            }
            ("SubObjectPropertyOf", &[sub, sup]) => {
                let chain = match logic.terms.parts(sub) {
                    ("ObjectPropertyChain", chain @ [_, ..]) => chain.to_vec(),
                    _ => vec![sub],
                };
                logic.budget.store(chain.len())?;
                let properties = self.each_property(logic, &chain)?;
                let sup = self.property(&logic.terms, sup)?;
                meaning.include(logic, &properties, sup);
            }
            (keyword, _) if PROPERTY_AXIOMS.contains(&keyword) => {
                let properties = self.each_property(logic, &arguments)?;
                meaning.property_axiom(logic, keyword, &properties)?;
            }
            (keyword, _) if ANNOTATION_AXIOMS.contains(&keyword) => {}
            ("SubDataPropertyOf", &[sub, _]) => meaning.fit = data_axiom(logic, &[sub]),
            (keyword, _) if DATA_AXIOMS.contains(&keyword) => {
                meaning.fit = data_axiom(logic, &arguments);
            }
            // With no individuals asserted, all may be one, and then a key holds.
            ("HasKey", _) => meaning.fit = Fit::Checkable,
            _ => meaning.fit = Fit::Dropped,
        }
        if meaning.fit == Fit::Exact && arguments.iter().any(|&term| self.is_foreign(term)) {
            meaning.fit = Fit::Weakened;
        }
        meaning.parts.retain(|&part| part != ConceptId::TOP);
        Ok(meaning)
    }

    fn each_property(&mut self, logic: &Logic, terms: &[TermId]) -> Checked<Vec<Property>> {
        let properties = terms.iter().map(|&term| self.property(&logic.terms, term));
        properties.collect()
    }
}

const PROPERTY_AXIOMS: [&str; 9] = [
    "EquivalentObjectProperties",
    "InverseObjectProperties",
    "SymmetricObjectProperty",
    "TransitiveObjectProperty",
    "FunctionalObjectProperty",
    "InverseFunctionalObjectProperty",
    "AsymmetricObjectProperty",
    "IrreflexiveObjectProperty",
    "DisjointObjectProperties",
];

const ANNOTATION_AXIOMS: [&str; 4] = [
    "AnnotationAssertion",
    "SubAnnotationPropertyOf",
    "AnnotationPropertyDomain",
    "AnnotationPropertyRange",
];

/// Axioms that hold when every data property is empty.
const DATA_AXIOMS: [&str; 5] = [
    "DataPropertyDomain",
    "DataPropertyRange",
    "FunctionalDataProperty",
    "EquivalentDataProperties",
    "DisjointDataProperties",
];

fn data_axiom(logic: &Logic, arguments: &[TermId]) -> Fit {
    if mentions_top_data_property(&logic.terms, arguments) {
        Fit::Dropped
    } else {
        Fit::Checkable
    }
}

fn class_axiom(logic: &mut Logic, keyword: &str, classes: &[ConceptId]) -> Checked<Vec<ConceptId>> {
    let mut inclusions = Vec::new();
    let mut disjoint = &[][..];
    match keyword {
        "SubClassOf" => inclusions.push((classes[0], classes[1])),
        "EquivalentClasses" => {
            for (a, b) in pairs(logic, classes)? {
                inclusions.extend([(a, b), (b, a)]);
            }
        }
        "DisjointUnion" => {
            disjoint = &classes[1..];
            let union = logic.concepts.or(disjoint.iter().copied());
            inclusions.extend([(classes[0], union), (union, classes[0])]);
        }
        _ => disjoint = classes,
    }
    inclusions.extend(pairs(logic, disjoint)?.into_iter().map(|(a, b)| (a, !b)));
    let part = |(sub, sup): (ConceptId, ConceptId)| logic.concepts.or([!sub, sup]);
    Ok(inclusions.into_iter().map(part).collect())
}

/// Each two items, the earlier one first.
fn pairs<T: Copy>(logic: &Logic, items: &[T]) -> Checked<Vec<(T, T)>> {
    logic.budget.store(items.len().saturating_pow(2))?;
    let with_earlier = |(i, &b): (usize, &T)| items[..i].iter().map(move |&a| (a, b));
    Ok(items.iter().enumerate().flat_map(with_earlier).collect())
}

impl Property {
    fn inverted(self) -> Property {
        match self {
            Property::Role(role) => Property::Role(role.inverted()),
            other => other,
        }
    }

    fn role(&self) -> Option<Role> {
        match self {
            Property::Role(role) => Some(*role),
            _ => None,
        }
    }
}

impl Meaning {
    fn include(&mut self, logic: &mut Logic, chain: &[Property], sup: Property) {
        let roles: Option<Vec<Role>> = chain.iter().map(Property::role).collect();
        match (roles, sup) {
            (_, Property::Top) => {}
            (None, _) if chain.contains(&Property::Bottom) => {}
            (None, _) => self.fit = Fit::Dropped,
            (Some(chain), Property::Role(role)) => self.inclusions.push(Inclusion { chain, role }),
            (Some(chain), Property::Bottom) => {
                let all = |filler, role| logic.concepts.all(role, filler);
                self.parts
                    .push(chain.into_iter().rfold(ConceptId::BOTTOM, all));
            }
        }
    }

    fn property_axiom(
        &mut self,
        logic: &mut Logic,
        keyword: &str,
        properties: &[Property],
    ) -> Checked<()> {
        match (keyword, properties) {
            ("EquivalentObjectProperties", _) => {
                for (r, s) in pairs(logic, properties)? {
                    self.include(logic, &[r], s);
                    self.include(logic, &[s], r);
                }
            }
            ("InverseObjectProperties", &[r, s]) => {
                self.include(logic, &[r], s.inverted());
                self.include(logic, &[s], r.inverted());
            }
            ("SymmetricObjectProperty", &[r]) => self.include(logic, &[r], r.inverted()),
            ("TransitiveObjectProperty", &[r]) => self.include(logic, &[r, r], r),
            (_, [Property::Bottom]) => {}
            ("FunctionalObjectProperty", &[Property::Role(r)]) => {
                self.parts
                    .push(logic.concepts.at_most(1, r, ConceptId::TOP));
            }
            ("InverseFunctionalObjectProperty", &[Property::Role(r)]) => {
                self.parts
                    .push(logic.concepts.at_most(1, r.inverted(), ConceptId::TOP));
            }
            // An asymmetric role is irreflexive too.
            ("AsymmetricObjectProperty" | "IrreflexiveObjectProperty", &[r]) => {
                self.keep_apart(logic, &[r, r.inverted()])?;
            }
            ("DisjointObjectProperties", _) => self.keep_apart(logic, properties)?,
            _ => self.fit = Fit::Dropped,
        }
        Ok(())
    }

    /// Asks of a model that no two of the properties share a pair.
    fn keep_apart(&mut self, logic: &mut Logic, properties: &[Property]) -> Checked<()> {
        self.fit = Fit::Checkable;
        for pair in pairs(logic, properties)? {
            if let (Property::Role(role), Property::Role(other)) = pair {
                let (also, not) = (vec![other], Vec::new());
                let both = RoleSet { role, also, not };
                self.conditions
                    .push(logic.concepts.all(both, ConceptId::BOTTOM));
            } else {
                self.fit = Fit::Dropped;
            }
        }
        Ok(())
    }
}
