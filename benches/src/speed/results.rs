//! The times of a race, as ratios and against the targets.

use harness::report::Target::{AtLeast, AtMost};
use harness::report::{Table, Targets, throughput};

use super::peers::{GRAMLET, GRAMLET_LL1, HAND, LALRPOP_CODE, LALRPOP_TABLES, PEG, WINNOW};

/// Each parser's time on one input.
pub struct Lap {
    pub input: String,
    pub bytes: usize,
    pub seconds: Vec<f64>,
}

pub struct Results {
    /// The hand-written one is first.
    pub parsers: Vec<&'static str>,
    pub laps: Vec<Lap>,
    pub short: Lap,
}

impl Results {
    /// A parser's speed as a share of the hand-written one's: on each input, and then their geometric mean.
    pub fn shares(&self, parser: usize) -> Vec<f64> {
        let mut shares = self.speedups(parser, 0);
        shares.push(geometric_mean(&shares));
        shares
    }

    /// What each of the [`shares`](Self::shares) is of.
    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.laps.iter().map(|lap| lap.input.as_str()).chain(["geometric mean"])
    }

    pub fn table(&self) -> Table {
        let mut table = Table::new(["parser"].into_iter().chain(self.headings()).chain([&*self.short.input]));
        for (parser, &name) in self.parsers.iter().enumerate() {
            let mut cells: Vec<String> = self.shares(parser).iter().map(|share| format!("{share:.2}")).collect();
            if name == HAND {
                cells.splice(..self.laps.len(), self.laps.iter().map(|lap| throughput(lap.bytes, lap.seconds[parser])));
            }
            let short = format!("{:.0} ns", self.short.seconds[parser] * 1e9);
            table.row([name.to_owned()].into_iter().chain(cells).chain([short]));
        }
        table
    }

    /// Those whose two parsers both ran.
    pub fn targets(&self) -> Targets {
        let place = |name: &str| self.parsers.iter().position(|&it| it == name);
        let mean: (&str, fn(&[f64]) -> f64) = ("geometric mean", geometric_mean);
        let worst: (&str, fn(&[f64]) -> f64) = ("worst input", |all| all.iter().copied().fold(f64::INFINITY, f64::min));
        let last: (&str, fn(&[f64]) -> f64) = ("arithmetic", |all| all[all.len() - 1]);
        let mut targets = Targets::default();
        for (ours, theirs, (how, summarise), bound) in [
            (GRAMLET, HAND, mean, 0.9),
            (GRAMLET, WINNOW, last, 1.0),
            (GRAMLET, WINNOW, mean, 1.0),
            (GRAMLET, PEG, worst, 1.3),
            (GRAMLET, LALRPOP_CODE, worst, 1.3),
            (GRAMLET, LALRPOP_TABLES, worst, 1.3),
            (GRAMLET_LL1, LALRPOP_CODE, worst, 1.0),
            (GRAMLET_LL1, LALRPOP_TABLES, worst, 1.0),
        ] {
            if let Some((parser, peer)) = place(ours).zip(place(theirs)) {
                let figure = summarise(&self.speedups(parser, peer));
                targets.check(format!("speed of {ours} / {theirs} ({how})"), figure, AtLeast(bound));
            }
        }
        if let Some(parser) = place(GRAMLET) {
            let figure = self.short.seconds[parser] / self.short.seconds[0];
            targets.check(format!("time of {GRAMLET} / {HAND} ({})", self.short.input), figure, AtMost(1.5));
        }
        targets
    }

    fn speedups(&self, parser: usize, peer: usize) -> Vec<f64> {
        self.laps.iter().map(|lap| lap.seconds[peer] / lap.seconds[parser]).collect()
    }
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}
