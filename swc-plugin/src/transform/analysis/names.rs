use rustc_hash::{FxHashMap, FxHashSet};
use swc_core::atoms::Atom;
use swc_core::common::{Mark, SyntaxContext, DUMMY_SP};
use swc_core::ecma::ast::Ident;

/// Names for generated variables, none of which the file already uses.
pub struct Names {
    used: FxHashSet<Atom>,
    series: FxHashMap<Atom, Series>,
}

#[derive(Default)]
struct Series {
    free: Vec<Atom>,
    tried: usize,
    taken: usize,
}

impl Names {
    pub fn new(used: FxHashSet<Atom>) -> Self {
        Self { used, series: FxHashMap::default() }
    }

    /// The free name at `index` among `_stem`, `_stem2`, ...; the same one each time.
    pub fn nth(&mut self, stem: &str, index: usize) -> Atom {
        let series = self.series.entry(stem.into()).or_default();
        while series.free.len() <= index {
            series.tried += 1;
            let name = Atom::from(match series.tried {
                1 => format!("_{stem}"),
                number => format!("_{stem}{number}"),
            });
            if !self.used.contains(&name) {
                series.free.push(name);
            }
        }
        series.free[index].clone()
    }

    /// A new variable called `nth(stem, index)`. It gets a syntax context of its own, or SWC's
    /// later passes would take two variables of one name for the same one.
    pub fn variable(&mut self, stem: &str, index: usize) -> Ident {
        Ident::new(self.nth(stem, index), DUMMY_SP, SyntaxContext::empty().apply_mark(Mark::new()))
    }

    /// A new variable, with a name that no earlier call gave.
    pub fn unique(&mut self, stem: &str) -> Ident {
        let series = self.series.entry(stem.into()).or_default();
        series.taken += 1;
        let index = series.taken - 1;
        self.variable(stem, index)
    }
}
