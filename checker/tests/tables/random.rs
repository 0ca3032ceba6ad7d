//! Seeded random choices, so that a failure repeats.

use quickcheck::Gen;

pub struct Random(Gen);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(Gen::from_size_and_seed(10, seed))
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        *self.0.choose(options).unwrap()
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.pick(&Vec::from_iter(0..bound))
    }

    pub fn flip(&mut self) -> bool {
        self.pick(&[false, true])
    }
}
