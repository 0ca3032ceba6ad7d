//! A search for small models by trial, which shares no code with the prover or the checker.

use crate::random::{Axiom, CLASSES, Class, NAMESPACE, ROLES, Rng, Role};
use riq_certs_format::{Term, TermId};

/// The most elements of a model.
const MOST_ELEMENTS: usize = 4;

/// How many role graphs are tried for each size, and how many sets of classes on each.
const GRAPHS: usize = 150;
const COLOURINGS: usize = 32;

/// For each element, its successors as a set of bits.
type Relation = [u8; MOST_ELEMENTS];

#[derive(Clone, Debug)]
pub struct SmallModel {
    size: usize,
    roles: [Relation; ROLES.len()],
    classes: [u8; CLASSES.len()],
}

impl SmallModel {
    fn everything(&self) -> u8 {
        (1 << self.size) - 1
    }

    fn select(&self, wanted: impl Fn(usize) -> bool) -> u8 {
        (0..self.size).filter(|&x| wanted(x)).map(|x| 1 << x).sum()
    }

    fn oriented(&self, relation: Relation, inverse: bool) -> Relation {
        let predecessors = |y: usize| self.select(|x| relation[x] >> y & 1 == 1);
        if inverse {
            std::array::from_fn(predecessors)
        } else {
            relation
        }
    }

    fn relation(&self, role: Role) -> Relation {
        self.oriented(self.roles[role.index], role.inverse)
    }

    /// The elements of a class, as a set of bits.
    pub fn extension(&self, class: &Class) -> u8 {
        let count = |role: &Role, filler: u8, enough: &dyn Fn(u32) -> bool| {
            let relation = self.relation(*role);
            self.select(|x| enough((relation[x] & filler).count_ones()))
        };
        match class {
            Class::Thing => self.everything(),
            Class::Named(index) => self.classes[*index],
            Class::Not(class) => self.everything() & !self.extension(class),
            Class::And(all) => all
                .iter()
                .fold(self.everything(), |set, c| set & self.extension(c)),
            Class::Or(all) => all.iter().fold(0, |set, c| set | self.extension(c)),
            Class::Some(role, class) => count(role, self.extension(class), &|k| k > 0),
            Class::Only(role, class) => count(role, !self.extension(class), &|k| k == 0),
            Class::Min(n, role, class) => count(role, self.extension(class), &|k| k >= *n),
            Class::Max(n, role, class) => count(role, self.extension(class), &|k| k <= *n),
        }
    }

    /// Adds pairs until every role inclusion holds.
    fn close(&mut self, axioms: &[Axiom]) {
        loop {
            let before = self.roles;
            for axiom in axioms {
                let Axiom::SubRole(chain, role) = axiom else {
                    continue;
                };
                let mut reached: Relation = std::array::from_fn(|x| self.select(|y| x == y));
                for &link in chain {
                    let back = self.oriented(self.relation(link), true);
                    reached = reached.map(|from| self.select(|z| back[z] & from != 0));
                }
                let pairs = self.oriented(reached, role.inverse);
                for (own, more) in self.roles[role.index].iter_mut().zip(pairs) {
                    *own |= more;
                }
            }
            if self.roles == before {
                return;
            }
        }
    }

    fn includes(&self, sub: &Class, sup: &Class) -> bool {
        self.extension(sub) & !self.extension(sup) == 0
    }
}

/// A model of the axioms with an element in `sub` and not in `sup`, if trial finds one.
pub fn countermodel(axioms: &[Axiom], sub: &Class, sup: &Class) -> Option<SmallModel> {
    let mut rng = Rng::new(0);
    for size in 1..=MOST_ELEMENTS {
        for graph in 0..GRAPHS {
            let mut model = SmallModel {
                size,
                roles: Default::default(),
                classes: Default::default(),
            };
            let everything = model.everything();
            for row in model
                .roles
                .iter_mut()
                .flat_map(|relation| &mut relation[..size])
            {
                // Every other graph is sparse.
                let thinning = if graph % 2 == 0 { rng.bits() } else { u64::MAX };
                *row = (rng.bits() & thinning) as u8 & everything;
            }
            model.close(axioms);
            for _ in 0..COLOURINGS {
                model.classes = model.classes.map(|_| rng.bits() as u8 & everything);
                let holds = |axiom: &Axiom| match axiom {
                    Axiom::SubClass(sub, sup) => model.includes(sub, sup),
                    Axiom::SubRole(..) => true,
                };
                if !model.includes(sub, sup) && axioms.iter().all(holds) {
                    return Some(model);
                }
            }
        }
    }
    None
}

/// Reads a class expression of a certificate about a random case. `None` if it has a role set or
/// anything else that a random case cannot.
pub fn read_class(terms: &[Term], id: TermId) -> Option<Class> {
    let class = |id: &TermId| read_class(terms, *id);
    let boxed = |id| class(id).map(Box::new);
    let (keyword, arguments) = match terms.get(id.0 as usize)? {
        Term::Iri(iri) if iri.0.ends_with("owl#Thing") => return Some(Class::Thing),
        Term::Iri(iri) if iri.0.ends_with("owl#Nothing") => {
            return Some(Class::Not(Box::new(Class::Thing)));
        }
        Term::Iri(iri) => return index_of(&CLASSES, &iri.0).map(Class::Named),
        Term::Apply(keyword, arguments) => (keyword.0.as_str(), &arguments[..]),
        _ => return None,
    };
    Some(match (keyword, arguments) {
        ("ObjectComplementOf", [only]) => Class::Not(boxed(only)?),
        ("ObjectIntersectionOf", all) => Class::And(all.iter().map(class).collect::<Option<_>>()?),
        ("ObjectUnionOf", all) => Class::Or(all.iter().map(class).collect::<Option<_>>()?),
        ("ObjectSomeValuesFrom", [r, filler]) => Class::Some(read_role(terms, *r)?, boxed(filler)?),
        ("ObjectAllValuesFrom", [r, filler]) => Class::Only(read_role(terms, *r)?, boxed(filler)?),
        (_, [n, r, filler @ ..]) => {
            let Term::Number(n) = *terms.get(n.0 as usize)? else {
                return None;
            };
            let filler = filler.first().map_or(Some(Box::new(Class::Thing)), boxed)?;
            let role = read_role(terms, *r)?;
            let (min, max) = (
                Class::Min(n, role, filler.clone()),
                Class::Max(n, role, filler),
            );
            match keyword {
                "ObjectMinCardinality" => min,
                "ObjectMaxCardinality" => max,
                "ObjectExactCardinality" => Class::And(vec![min, max]),
                _ => return None,
            }
        }
        _ => return None,
    })
}

/// Reads an axiom of a certificate about a random case, like [`read_class`].
pub fn read_axiom(terms: &[Term], id: TermId) -> Option<Axiom> {
    let Term::Apply(keyword, arguments) = terms.get(id.0 as usize)? else {
        return None;
    };
    match (keyword.0.as_str(), &arguments[..]) {
        ("SubClassOf", &[sub, sup]) => Some(Axiom::SubClass(
            read_class(terms, sub)?,
            read_class(terms, sup)?,
        )),
        ("SubObjectPropertyOf", &[sub, sup]) => {
            let chain = match terms.get(sub.0 as usize)? {
                Term::Apply(keyword, chain) if keyword.0 == "ObjectPropertyChain" => chain.clone(),
                _ => vec![sub],
            };
            let chain = chain.iter().map(|&role| read_role(terms, role));
            let chain = chain
                .collect::<Option<Vec<Role>>>()
                .filter(|chain| !chain.is_empty())?;
            Some(Axiom::SubRole(chain, read_role(terms, sup)?))
        }
        _ => None,
    }
}

fn read_role(terms: &[Term], id: TermId) -> Option<Role> {
    match terms.get(id.0 as usize)? {
        Term::Iri(iri) => index_of(&ROLES, &iri.0).map(|index| Role {
            index,
            inverse: false,
        }),
        Term::Apply(keyword, arguments) if keyword.0 == "ObjectInverseOf" => {
            let role = read_role(terms, *arguments.first()?)?;
            Some(Role {
                inverse: true,
                ..role
            })
        }
        _ => None,
    }
}

fn index_of(names: &[&str], iri: &str) -> Option<usize> {
    let local = iri.strip_prefix(NAMESPACE)?;
    names.iter().position(|&name| name == local)
}
