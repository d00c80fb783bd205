//! A DC circuit solver.
//!
//! Every branch is a conductance whose current is clamped, which covers resistors, diodes, pull-ups and
//! current-limited sources. Such a network minimises a convex energy, so Newton's method with a line search
//! always converges.

pub const NODES: usize = 40;
pub type Node = usize;
pub const GROUND: Node = NODES - 1;

/// Ties each node to its last voltage, as its capacitance would, so that a floating one keeps its charge.
const MEMORY_SIEMENS: f64 = 1e-10;
const SETTLED_AMPS: f64 = 1e-10;

/// Carries `(V(from) − V(to) − offset) / ohms`, held between `least` and `most`.
#[derive(Clone, Copy, Debug)]
pub struct Branch {
    from: Node,
    to: Node,
    siemens: f64,
    offset: f64,
    least: f64,
    most: f64,
}

impl Branch {
    pub fn resistor(from: Node, to: Node, ohms: f64) -> Self {
        Self { from, to, siemens: 1.0 / ohms, offset: 0.0, least: f64::MIN, most: f64::MAX }
    }

    pub fn diode(anode: Node, cathode: Node, knee: f64, ohms: f64) -> Self {
        Self { offset: knee, least: 0.0, ..Self::resistor(anode, cathode, ohms) }
    }

    /// Its current counts into `node`.
    pub fn source(node: Node, volts: f64, ohms: f64) -> Self {
        Self { offset: -volts, ..Self::resistor(GROUND, node, ohms) }
    }

    pub fn limited(self, least: f64, most: f64) -> Self {
        Self { least, most, ..self }
    }

    fn unclamped(&self, volts: &[f64; NODES]) -> f64 {
        self.siemens * (volts[self.from] - volts[self.to] - self.offset)
    }

    pub fn current(&self, volts: &[f64; NODES]) -> f64 {
        self.unclamped(volts).clamp(self.least, self.most)
    }
}

/// Moves `volts` from the last operating point to the new one. Nodes with many branches should have the
/// highest numbers, which keeps the elimination sparse.
pub fn solve(branches: &[Branch], volts: &mut [f64; NODES]) {
    let before = *volts;
    let outflow = |volts: &[f64; NODES]| {
        let mut out: [f64; NODES] = std::array::from_fn(|node| MEMORY_SIEMENS * (volts[node] - before[node]));
        for branch in branches {
            let current = branch.current(volts);
            out[branch.from] += current;
            out[branch.to] -= current;
        }
        out[GROUND] = 0.0;
        out
    };
    for _ in 0..200 {
        let out = outflow(volts);
        if out.iter().all(|amps| amps.abs() < SETTLED_AMPS) {
            return;
        }
        let step = newton_step(branches, volts, out);
        let along = |share: f64| std::array::from_fn(|node| volts[node] + share * step[node]);
        let slope = |share: f64| outflow(&along(share)).iter().zip(&step).map(|(i, v)| i * v).sum::<f64>();
        let (mut short, mut long) = (0.0, 1.0);
        if slope(1.0) > 1e-14 {
            while long - short > long * 1e-4 {
                let middle = if short == 0.0 { long / 8.0 } else { (short + long) / 2.0 };
                if slope(middle) > 0.0 { long = middle } else { short = middle }
            }
        }
        *volts = along(long);
    }
}

fn newton_step(branches: &[Branch], volts: &[f64; NODES], outflow: [f64; NODES]) -> [f64; NODES] {
    let mut matrix = [[0.0; NODES]; NODES];
    for branch in branches {
        if branch.from != branch.to && (branch.least..=branch.most).contains(&branch.unclamped(volts)) {
            for (a, b) in [(branch.from, branch.to), (branch.to, branch.from)] {
                matrix[a][a] += branch.siemens;
                matrix[a][b] -= branch.siemens;
            }
        }
    }
    let mut step = outflow.map(|amps| -amps);
    for pivot in 0..GROUND {
        matrix[pivot][pivot] += MEMORY_SIEMENS;
        let (above, below) = matrix.split_at_mut(pivot + 1);
        let pivot_row = &above[pivot];
        for (row, cells) in (pivot + 1..GROUND).zip(below) {
            // The matrix is symmetric, and a row is quicker to search than a column.
            if pivot_row[row] != 0.0 {
                let factor = pivot_row[row] / pivot_row[pivot];
                (row..GROUND).for_each(|column| cells[column] -= factor * pivot_row[column]);
                step[row] -= factor * step[pivot];
            }
        }
    }
    step[GROUND] = 0.0;
    for row in (0..GROUND).rev() {
        let known: f64 = (row + 1..GROUND).map(|column| matrix[row][column] * step[column]).sum();
        step[row] = (step[row] - known) / matrix[row][row];
    }
    step
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solved(branches: &[Branch]) -> [f64; NODES] {
        let mut volts = [0.0; NODES];
        solve(branches, &mut volts);
        volts
    }

    #[test]
    fn a_divider_a_diode_and_a_current_limit_come_out_as_by_hand() {
        let supply = Branch::source(0, 5.0, 1000.0);
        assert!((solved(&[supply, Branch::resistor(0, GROUND, 4000.0)])[0] - 4.0).abs() < 1e-5);
        assert!((solved(&[supply, Branch::diode(0, GROUND, 0.6, 100.0)])[0] - 1.0).abs() < 1e-5);
        assert!((solved(&[supply, Branch::diode(GROUND, 0, 0.6, 100.0)])[0] - 5.0).abs() < 1e-5);
        let limited = Branch::source(0, 5.0, 0.01).limited(0.0, 0.03);
        assert!((solved(&[limited, Branch::resistor(0, GROUND, 10.0)])[0] - 0.3).abs() < 1e-5);
    }
}
