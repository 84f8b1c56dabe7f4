//! Draws a race as SVG: a row for each parser, fastest first, and a panel of bars for each input.
//!
//! The chart follows the reader's colour scheme. It paints its own background, since a page's theme may differ.

use super::peers::GRAMLET;
use super::results::Results;

const STYLE: &str = "
  svg { --paper: #ffffff; --ink: #1f2328; --peer: #9aa4af; --ours: #0969da; }
  @media (prefers-color-scheme: dark) { svg { --paper: #0d1117; --ink: #e6edf3; --peer: #6e7681; --ours: #58a6ff; } }
  text { font: 13px system-ui, sans-serif; fill: var(--ink, #1f2328); }
  .strong { font-weight: 600; }
  .paper { fill: var(--paper, #ffffff); }
  .peer { fill: var(--peer, #9aa4af); }
  .ours { fill: var(--ours, #0969da); }
";
const TITLE: &str = "Parsing speed as a share of hand-written recursive descent (longer is faster)";

const MARGIN: usize = 16;
const NAMES: usize = 190;
const PANEL: usize = 146;
const LONGEST_BAR: f64 = 100.0;
const TOP: usize = 66;
const ROW: usize = 24;

pub fn draw(results: &Results) -> String {
    let mut rows: Vec<(&str, Vec<f64>)> =
        results.parsers.iter().enumerate().map(|(parser, &name)| (name, results.shares(parser))).collect();
    let mean = results.laps.len();
    rows.sort_by(|a, b| b.1[mean].total_cmp(&a.1[mean]));
    let greatest = rows.iter().flat_map(|row| &row.1).copied().fold(1.0, f64::max);

    let width = NAMES + PANEL * (mean + 1);
    let height = TOP + ROW * rows.len() + MARGIN / 2;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" role="img">"#
        ),
        format!("<title>{TITLE}</title>\n<style>{STYLE}</style>"),
        format!(r#"<rect class="paper" width="{width}" height="{height}" rx="6"/>"#),
        text(MARGIN, MARGIN + 10, true, TITLE),
    ];
    lines.extend(results.headings().enumerate().map(|(panel, it)| text(NAMES + panel * PANEL, TOP - 10, false, it)));
    for (row, (name, shares)) in rows.iter().enumerate() {
        let y = TOP + row * ROW;
        let ours = name.starts_with(GRAMLET);
        let class = if ours { "ours" } else { "peer" };
        lines.push(text(MARGIN, y + 13, ours, name));
        for (panel, share) in shares.iter().enumerate() {
            let x = NAMES + panel * PANEL;
            let length = (LONGEST_BAR * share / greatest).round() as usize;
            lines.push(format!(r#"<rect class="{class}" x="{x}" y="{y}" width="{length}" height="16" rx="2"/>"#));
            lines.push(text(x + length + 5, y + 13, ours, &format!("{share:.2}")));
        }
    }
    lines.join("\n") + "\n</svg>\n"
}

fn text(x: usize, y: usize, strong: bool, words: &str) -> String {
    let class = if strong { r#" class="strong""# } else { "" };
    format!(r#"<text{class} x="{x}" y="{y}">{}</text>"#, words.replace('&', "&amp;").replace('<', "&lt;"))
}
