//! Words a clause as an inclusion, in the expressions that the ontology itself writes.

use super::Line;
use crate::report::context::{Context, complement};
use crate::report::document::Inline;
use crate::report::notation::Math;
use riq_certs_format::{Answer, Concept, ConceptId, Name, Role, RoleSet, Term, TermId};
use riq_checker::Rejection;
use riq_checker::claim::terms_of;
use riq_checker::logic::Concepts;
use riq_checker::owl::{NOTHING, THING, Terms, Translator};
use riq_checker::table::reachable;
use rustc_hash::FxHashMap;

pub struct Wording {
    /// Whether the argument relates a class to its renamed copy, so that primes must stay.
    keeps_primes: bool,
    /// Each concept of the certificate without its primes. What holds for the renamed copy of an
    /// ontology holds for the ontology.
    unprimed: Vec<ConceptId>,
    reader: Translator,
    /// The concepts that the claim writes, with its words for them.
    written: FxHashMap<ConceptId, TermId>,
    built: FxHashMap<ConceptId, TermId>,
    /// For each concept and its negation, how often it has "not" or "Nothing" in print.
    negations: Vec<[u32; 2]>,
}

impl Wording {
    pub fn new(context: &mut Context) -> Result<Wording, Rejection> {
        let is_implicit = context.certificate.claim.answer == Answer::Entailed;
        let mut wording = Wording {
            keeps_primes: context.is_definition() && is_implicit,
            unprimed: unprime(&mut context.logic.concepts),
            reader: Translator::default(),
            written: FxHashMap::default(),
            built: FxHashMap::default(),
            negations: Vec::new(),
        };
        let logic = &mut context.logic;
        for term in logic.terms.subterms(terms_of(context.certificate)) {
            // An axiom that was left out may hold anything, and then has nothing to teach.
            if is_compound_class(&logic.terms, term)
                && let Ok(concept) = wording.reader.concept(logic, term)
                && concept.index() > 0
                && !is_named(&logic.terms, &logic.concepts, concept)
            {
                wording.written.entry(concept).or_insert(term);
            }
        }
        Ok(wording)
    }

    /// A concept of the certificate as the argument tells it.
    pub fn as_told(&self, concept: ConceptId) -> ConceptId {
        if self.keeps_primes {
            return concept;
        }
        self.unprimed[concept.index()].negated_if(concept.is_negated())
    }

    /// The two concepts `~sub` and `sup` whose union says `sub ⊑ sup`.
    pub fn read_inclusion(
        &mut self,
        context: &mut Context,
        sub: TermId,
        sup: TermId,
    ) -> Result<[ConceptId; 2], Rejection> {
        if self.keeps_primes {
            return Ok([!context.theory.sub, context.theory.sup]);
        }
        let sub = self.reader.concept(&mut context.logic, sub)?;
        Ok([!sub, self.reader.concept(&mut context.logic, sup)?])
    }

    /// Whether a concept is the search's own device for following a chain, `∃t⁻.∀t.C`, perhaps
    /// under further restrictions.
    pub fn is_obscure(&self, context: &Context, mut concept: ConceptId) -> bool {
        let concepts = &context.logic.concepts;
        while let Concept::AtLeast(1, outer, filler) = concepts.get(concept) {
            if self.written.contains_key(&concept) || self.written.contains_key(&!concept) {
                return false;
            }
            if let Concept::AtLeast(1, inner, _) = concepts.get(*filler)
                && filler.is_negated()
                && inner.role == outer.role.inverted()
            {
                return true;
            }
            concept = *filler;
        }
        false
    }

    pub fn statement(&mut self, context: &mut Context, line: &Line) -> Inline {
        if !self.keeps_primes {
            let (sub, sup) = self.inclusion(context, line);
            return context.inclusion(sub, sup);
        }
        let (sub, sup) = match line.stated {
            Some(_) => (context.theory.sub, context.theory.sup),
            None => {
                let (conjuncts, disjuncts) = self.orient(context, &line.clause);
                let concepts = &mut context.logic.concepts;
                (concepts.and(conjuncts), concepts.or(disjuncts))
            }
        };
        let mut math = Math::default();
        context.write_concept(&mut math, sub);
        math.symbol(" ⊑ ");
        context.write_concept(&mut math, sup);
        Inline::Math(math)
    }

    /// A line's subclass and superclass.
    pub fn inclusion(&mut self, context: &mut Context, line: &Line) -> (TermId, TermId) {
        if let Some(stated) = line.stated {
            return stated;
        }
        let (conjuncts, disjuncts) = self.orient(context, &line.clause);
        let sub = context.logic.concepts.and(conjuncts);
        let sup = context.logic.concepts.or(disjuncts);
        (self.term(context, sub), self.term(context, sup))
    }

    /// Splits a clause into the conjuncts of a subclass and the disjuncts of a superclass, so that
    /// each reads as the ontology writes it or else with the fewest negations.
    fn orient(
        &mut self,
        context: &Context,
        clause: &[ConceptId],
    ) -> (Vec<ConceptId>, Vec<ConceptId>) {
        self.count_negations(&context.logic.concepts);
        let cost = |concept: ConceptId| {
            let negations = self.negations[concept.index()][usize::from(concept.is_negated())];
            let is_complement = |&term| context.logic.terms.parts(term).0 == "ObjectComplementOf";
            let is_written = (self.written.get(&concept)).is_some_and(|term| !is_complement(term));
            (!is_written, negations, concept.is_negated())
        };
        let (disjuncts, negated): (Vec<ConceptId>, Vec<ConceptId>) =
            clause.iter().partition(|&&c| cost(c) < cost(!c));
        (negated.into_iter().map(|c| !c).collect(), disjuncts)
    }

    fn count_negations(&mut self, concepts: &Concepts) {
        for entry in &concepts.entries()[self.negations.len()..] {
            let of = |id: ConceptId| self.negations[id.index()][usize::from(id.is_negated())];
            let counts = match entry {
                Concept::Top | Concept::Class(_) => [0, 1],
                Concept::And(all) => [false, true].map(|negate| {
                    let counts = all.iter().map(|c| of(c.negated_if(negate)));
                    counts.fold(0, u32::saturating_add)
                }),
                Concept::AtLeast(1, _, filler) => [of(*filler), of(!*filler)],
                Concept::AtLeast(_, _, filler) => [of(*filler); 2],
            };
            self.negations.push(counts);
        }
    }

    fn term(&mut self, context: &mut Context, concept: ConceptId) -> TermId {
        let concepts = &context.logic.concepts;
        let is_known =
            |id: &ConceptId| self.written.contains_key(id) || self.built.contains_key(id);
        let unknown = |id| operands(concepts, id).into_iter().filter(|c| !is_known(c));
        for id in reachable([concept], |id| unknown(id).filter(move |_| !is_known(&id))) {
            if !self.written.contains_key(&id) && !self.built.contains_key(&id) {
                let term = self.build(context, id);
                self.built.insert(id, term);
            }
        }
        self.known(concept)
    }

    fn known(&self, concept: ConceptId) -> TermId {
        let written = self.written.get(&concept).copied();
        written.unwrap_or_else(|| self.built[&concept])
    }

    /// The term of a concept whose operands have theirs.
    fn build(&self, context: &mut Context, id: ConceptId) -> TermId {
        let inner = operands(&context.logic.concepts, id);
        let mut arguments: Vec<TermId> = inner.into_iter().map(|c| self.known(c)).collect();
        let keyword = match (context.logic.concepts.get(id), id.is_negated()) {
            (Concept::Top, negated) => {
                return (context.logic.terms).iri(if negated { NOTHING } else { THING });
            }
            (Concept::Class(name), false) => return context.class_term(name.term),
            (Concept::Class(name), true) => {
                let class = context.class_term(name.term);
                return complement(&mut context.logic.terms, class);
            }
            (Concept::And(_), false) => "ObjectIntersectionOf",
            (Concept::And(_), true) => "ObjectUnionOf",
            (Concept::AtLeast(n, roles, _), negated) => {
                let terms = &mut context.logic.terms;
                arguments.insert(0, role_set_term(terms, roles));
                if *n > 1 {
                    let number = u32::try_from(n - u64::from(negated));
                    let number =
                        number.map_or_else(|_| large_number(n - u64::from(negated)), Term::Number);
                    arguments.insert(0, terms.intern(number));
                }
                match (*n > 1, negated) {
                    (false, false) => "ObjectSomeValuesFrom",
                    (false, true) => "ObjectAllValuesFrom",
                    (true, false) => "ObjectMinCardinality",
                    (true, true) => "ObjectMaxCardinality",
                }
            }
        };
        context.logic.terms.apply(keyword, arguments)
    }
}

/// The concepts that are written inside a concept.
fn operands(concepts: &Concepts, id: ConceptId) -> Vec<ConceptId> {
    match *concepts.get(id) {
        Concept::AtLeast(2.., _, filler) => vec![filler],
        _ => concepts.children(id).collect(),
    }
}

fn large_number(number: u64) -> Term {
    let integer = format!("{}integer", crate::input::XSD);
    Term::Literal(number.to_string().as_str().into(), integer.as_str().into())
}

fn role_set_term(terms: &mut Terms, roles: &RoleSet) -> TermId {
    let mut members = vec![role_term(terms, roles.role)];
    if roles.is_plain() {
        return members[0];
    }
    members.extend(roles.also.iter().map(|&role| role_term(terms, role)));
    for &role in &roles.not {
        let role = role_term(terms, role);
        members.push(terms.apply("Not", vec![role]));
    }
    terms.apply("RoleSet", members)
}

fn role_term(terms: &mut Terms, role: Role) -> TermId {
    match role.inverse {
        true => terms.apply("ObjectInverseOf", vec![role.name.term]),
        false => role.name.term,
    }
}

fn is_compound_class(terms: &Terms, term: TermId) -> bool {
    let keyword = terms.parts(term).0;
    let is_restriction =
        ["ValuesFrom", "Cardinality", "HasValue"].map(|end| keyword.ends_with(end));
    is_restriction.contains(&true)
        || [
            "ObjectIntersectionOf",
            "ObjectUnionOf",
            "ObjectComplementOf",
        ]
        .contains(&keyword)
}

fn is_named(terms: &Terms, concepts: &Concepts, concept: ConceptId) -> bool {
    matches!(concepts.get(concept), Concept::Class(name) if terms.as_iri(name.term).is_some())
}

fn unprime(concepts: &mut Concepts) -> Vec<ConceptId> {
    let name = |name: Name| Name {
        copy: false,
        ..name
    };
    let role = |role: &Role| Role {
        name: name(role.name),
        ..*role
    };
    let mut unprimed: Vec<ConceptId> = Vec::new();
    for index in 0..concepts.entries().len() {
        let of = |id: &ConceptId| unprimed[id.index()].negated_if(id.is_negated());
        let concept = match concepts.entries()[index].clone() {
            Concept::Top => ConceptId::TOP,
            Concept::Class(class) => concepts.class(name(class)),
            Concept::And(conjuncts) => concepts.and(conjuncts.iter().map(of)),
            Concept::AtLeast(n, roles, filler) => {
                let roles = RoleSet {
                    role: role(&roles.role),
                    also: roles.also.iter().map(role).collect(),
                    not: roles.not.iter().map(role).collect(),
                };
                concepts.at_least(n, roles, of(&filler))
            }
        };
        unprimed.push(concept);
    }
    unprimed
}
