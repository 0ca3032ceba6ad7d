//! Seeded random RIQ ontologies with hierarchies, chains, inverses and counting.

use std::fmt;

/// The namespace of every generated name.
pub const NAMESPACE: &str = "http://example.org/t#";

/// The classes. In a two-sided case the left has 0, 1 and 2, and the right 1, 2 and 3.
pub const CLASSES: [&str; 4] = ["L", "A", "B", "R"];

/// The roles. Only the last is ever implied by a chain, so the others may be counted.
pub const ROLES: [&str; 4] = ["r", "s", "t", "p"];

const COMPOSED: usize = ROLES.len() - 1;

/// SplitMix64, so that a seed names the same case for ever.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    pub fn new(seed: u64) -> Rng {
        Rng(seed)
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A number from 0 to `bound - 1`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.bits() % bound as u64) as usize
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Role {
    pub index: usize,
    pub inverse: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Class {
    Thing,
    Named(usize),
    Not(Box<Class>),
    And(Vec<Class>),
    Or(Vec<Class>),
    Some(Role, Box<Class>),
    Only(Role, Box<Class>),
    Min(u32, Role, Box<Class>),
    Max(u32, Role, Box<Class>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Axiom {
    SubClass(Class, Class),
    SubRole(Vec<Role>, Role),
}

/// Does `sub ⊑ sup` follow from both lists of axioms? `sub` is in the left one's classes, and
/// `sup` in the right one's.
#[derive(Clone, Debug)]
pub struct Case {
    pub left: Vec<Axiom>,
    pub right: Vec<Axiom>,
    pub sub: Class,
    pub sup: Class,
}

/// Draws class expressions over some classes and the first few simple roles.
struct Drawer<'a> {
    rng: &'a mut Rng,
    first_class: usize,
    simple_roles: usize,
}

impl Drawer<'_> {
    fn role(&mut self, simple: bool) -> Role {
        let composed = !simple && self.rng.one_in(4);
        Role {
            index: if composed {
                COMPOSED
            } else {
                self.rng.below(self.simple_roles)
            },
            inverse: self.rng.one_in(3),
        }
    }

    fn class(&mut self, depth: usize) -> Class {
        let inner = |drawer: &mut Self| Box::new(drawer.class(depth - 1));
        match if depth == 0 {
            self.rng.below(5)
        } else {
            2 + self.rng.below(15)
        } {
            0 => Class::Thing,
            1 | 2 => Class::Named(self.first_class + self.rng.below(3)),
            3 | 4 => Class::Not(Box::new(Class::Named(self.first_class + self.rng.below(3)))),
            5 => Class::And(self.classes(2, depth - 1)),
            6 => Class::Or(self.classes(2, depth - 1)),
            7..=9 => Class::Some(self.role(false), inner(self)),
            10..=12 => Class::Only(self.role(false), inner(self)),
            13 | 14 => Class::Min(
                2 + self.rng.below(3) as u32 / 2,
                self.role(true),
                inner(self),
            ),
            _ => Class::Max(
                1 + self.rng.below(3) as u32 / 2,
                self.role(true),
                inner(self),
            ),
        }
    }

    /// Five restrictions, mostly on a side's private class, so that no two clash on their own.
    /// Those that ask for neighbours are mostly on s and t, and those that limit them on r.
    fn counts(&mut self, private: usize) -> Class {
        let count = |drawer: &mut Self| {
            let filler = Box::new(match drawer.rng.below(10) {
                0..=3 => Class::Named(private),
                4..=6 => Class::Not(Box::new(Class::Named(private))),
                7 | 8 => drawer.class(0),
                _ => drawer.class(1),
            });
            let (kind, place) = (drawer.rng.below(4), drawer.rng.below(5));
            let index = if kind == 3 {
                [0, 0, 0, 1, 2][place]
            } else {
                [0, 1, 1, 2, 2][place]
            };
            let inverse = drawer.rng.one_in(12);
            let (role, n) = (Role { index, inverse }, 1 + drawer.rng.below(3) as u32);
            match kind {
                0 => Class::Some(role, filler),
                1 => Class::Min(n, role, filler),
                2 => Class::Only(role, filler),
                _ => Class::Max(n, role, filler),
            }
        };
        Class::And((0..5).map(|_| count(self)).collect())
    }

    fn classes(&mut self, count: usize, depth: usize) -> Vec<Class> {
        (0..count).map(|_| self.class(depth)).collect()
    }

    fn tbox(&mut self) -> Vec<Axiom> {
        let axiom = |drawer: &mut Self| {
            let depths = (drawer.rng.below(2), 1 + drawer.rng.below(2));
            Axiom::SubClass(drawer.class(depths.0), drawer.class(depths.1))
        };
        (0..self.rng.below(4)).map(|_| axiom(self)).collect()
    }

    /// A regular RBox: chains have the composed role at most at one end, or at both.
    fn rbox(&mut self) -> Vec<Axiom> {
        let composed = Role {
            index: COMPOSED,
            inverse: false,
        };
        let mut axioms = Vec::new();
        for _ in 0..self.rng.below(3) {
            axioms.push(Axiom::SubRole(vec![self.role(true)], self.role(true)));
        }
        for _ in 0..self.rng.below(3) {
            let chain = match self.rng.below(5) {
                0 => vec![composed, composed],
                1 => vec![composed, self.role(true)],
                2 => vec![self.role(true), composed],
                3 => vec![self.role(true), self.role(true)],
                _ => vec![self.role(true)],
            };
            axioms.push(Axiom::SubRole(chain, composed));
        }
        axioms
    }
}

impl Case {
    pub fn from_seed(seed: u64) -> Case {
        let mut rng = Rng::new(seed);
        let simple_roles = 1 + rng.below(COMPOSED);
        let mut drawer = Drawer {
            rng: &mut rng,
            first_class: 0,
            simple_roles,
        };
        let mut left = drawer.rbox();
        left.extend(drawer.tbox());
        let sub = Class::And(drawer.classes(3, 2));
        drawer.first_class = 1;
        let (right, sup) = (drawer.tbox(), Class::Or(drawer.classes(3, 2)));
        Case {
            left,
            right,
            sub,
            sup,
        }
    }

    /// A harder family. Both sides are counts over s, t and r, and s and t are below r.
    pub fn counting_from_seed(seed: u64) -> Case {
        let mut rng = Rng::new(!seed);
        let mut drawer = Drawer {
            rng: &mut rng,
            first_class: 0,
            simple_roles: COMPOSED,
        };
        let role = |index, inverse| Role { index, inverse };
        let mut left = drawer.rbox();
        for below in [role(1, false), role(2, drawer.rng.one_in(4))] {
            left.push(Axiom::SubRole(vec![below], role(0, false)));
        }
        left.extend(drawer.tbox().into_iter().take(1));
        let sub = drawer.counts(0);
        drawer.first_class = 1;
        let right = drawer.tbox().into_iter().take(1).collect();
        let sup = Class::Not(Box::new(drawer.counts(3)));
        Case {
            left,
            right,
            sub,
            sup,
        }
    }

    /// Both sides' axioms.
    pub fn axioms(&self) -> Vec<Axiom> {
        [&self.left[..], &self.right].concat()
    }

    /// Both sides' axioms, and an equivalence of class 0 with a part of `sup`. That part may have
    /// class 3, so whether classes 1 and 2 define class 0 depends on the other axioms.
    pub fn with_definition(&self) -> Vec<Axiom> {
        let (class, mut axioms) = (Class::Named(0), self.axioms());
        let body = match &self.sup {
            Class::Or(all) => Class::And(all[..2].to_vec()),
            other => other.clone(),
        };
        axioms.push(Axiom::SubClass(class.clone(), body.clone()));
        axioms.push(Axiom::SubClass(body, class));
        axioms
    }
}

/// An ontology of these axioms in functional syntax.
pub fn document(axioms: &[Axiom]) -> String {
    let lines: Vec<String> = axioms.iter().map(Axiom::to_string).collect();
    format!("Ontology(\n{}\n)\n", lines.join("\n"))
}

fn spaced<T: fmt::Display>(items: &[T]) -> String {
    let items: Vec<String> = items.iter().map(T::to_string).collect();
    items.join(" ")
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = ROLES[self.index];
        if self.inverse {
            write!(f, "ObjectInverseOf(<{NAMESPACE}{name}>)")
        } else {
            write!(f, "<{NAMESPACE}{name}>")
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Class::Thing => write!(f, "owl:Thing"),
            Class::Named(index) => write!(f, "<{NAMESPACE}{}>", CLASSES[*index]),
            Class::Not(class) => write!(f, "ObjectComplementOf({class})"),
            Class::And(all) => write!(f, "ObjectIntersectionOf({})", spaced(all)),
            Class::Or(all) => write!(f, "ObjectUnionOf({})", spaced(all)),
            Class::Some(role, class) => write!(f, "ObjectSomeValuesFrom({role} {class})"),
            Class::Only(role, class) => write!(f, "ObjectAllValuesFrom({role} {class})"),
            Class::Min(n, role, class) => write!(f, "ObjectMinCardinality({n} {role} {class})"),
            Class::Max(n, role, class) => write!(f, "ObjectMaxCardinality({n} {role} {class})"),
        }
    }
}

impl fmt::Display for Axiom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Axiom::SubClass(sub, sup) => write!(f, "SubClassOf({sub} {sup})"),
            Axiom::SubRole(chain, role) if chain.len() == 1 => {
                write!(f, "SubObjectPropertyOf({} {role})", chain[0])
            }
            Axiom::SubRole(chain, role) => {
                write!(
                    f,
                    "SubObjectPropertyOf(ObjectPropertyChain({}) {role})",
                    spaced(chain)
                )
            }
        }
    }
}
