//! Draws railroad diagrams as SVG, in the colours of the page around them.
//!
//! Every track is entered on its left and left on its right, at one height. Branches and return paths hang below.

use super::html::escape;

/// The radius of a bend, which is also half the height of a stop.
const BEND: usize = 11;
const GAP: usize = 10;
/// The width of a character in the stops' font.
const LETTER: usize = 8;

pub enum Track {
    Stop {
        text: String,
        is_token: bool,
        link: Option<String>,
    },
    Sequence(Vec<Track>),
    Choice(Vec<Track>),
    /// What is repeated, and what stands between.
    Loop(Box<[Track; 2]>),
}

#[derive(Default)]
struct Canvas {
    rails: String,
    stops: String,
}

impl Canvas {
    fn rail(&mut self, from: usize, to: usize, y: usize) {
        self.rails += &format!("M{from} {y}H{to}");
    }

    /// A half turn or an S-bend about the upright at `x`. Each side is `1` if its rail is to the right, or else `-1`.
    fn drop(&mut self, x: usize, [top, bottom]: [usize; 2], sides: [isize; 2]) {
        let [upper, lower] = sides.map(|side| x.saturating_add_signed(side * BEND as isize));
        self.rails +=
            &format!("M{upper} {top}Q{x} {top} {x} {}V{}Q{x} {bottom} {lower} {bottom}", top + BEND, bottom - BEND);
    }
}

impl Track {
    pub fn nothing() -> Self {
        Self::Sequence(Vec::new())
    }

    pub fn draw(&self) -> String {
        let [width, depth] = self.size();
        let y = BEND + 2;
        let end = width + 2 * GAP + 2;
        let mut canvas = Canvas::default();
        canvas.rails += &format!("M1 {0}v12M{end} {0}v12", y - 6);
        self.stretch(&mut canvas, [1, end], 1 + GAP, y);
        format!(
            "<svg width=\"{}\" height=\"{}\" role=\"img\" style=\"font:13px monospace\" \
             text-anchor=\"middle\" fill=\"currentColor\">\
             <path d=\"{}\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.5\"></path>{}</svg>",
            end + 2,
            y + depth + 4,
            canvas.rails,
            canvas.stops,
        )
    }

    /// The width, and how far it reaches below its rail.
    fn size(&self) -> [usize; 2] {
        match self {
            Self::Stop { text, .. } => [
                text.chars().map(|it| if it < '\u{1100}' { LETTER } else { 2 * LETTER }).sum::<usize>() + 2 * BEND,
                BEND,
            ],
            Self::Sequence(tracks) => {
                let [width, depth] =
                    tracks.iter().map(Self::size).fold([0, 0], |all, one| [all[0] + one[0] + GAP, all[1].max(one[1])]);
                [width.saturating_sub(GAP), depth]
            }
            Self::Choice(tracks) if tracks.len() == 1 => tracks[0].size(),
            Self::Choice(tracks) => Self::stacked(tracks).0,
            Self::Loop(tracks) => Self::stacked(&tracks[..]).0,
        }
    }

    /// The size of tracks one below another, and how far each one's rail is below the first's.
    fn stacked(tracks: &[Self]) -> ([usize; 2], Vec<usize>) {
        let [mut width, mut depth] = [0, 0];
        let mut drops = Vec::new();
        for [own_width, own_depth] in tracks.iter().map(Self::size) {
            let drop = if drops.is_empty() { 0 } else { (depth + GAP + own_depth.min(BEND)).max(2 * BEND) };
            (width, depth) = (width.max(own_width), drop + own_depth);
            drops.push(drop);
        }
        ([width + 4 * BEND, depth], drops)
    }

    /// Draws it at `x`, with plain rails out to both ends.
    fn stretch(&self, canvas: &mut Canvas, [from, to]: [usize; 2], x: usize, y: usize) {
        canvas.rail(from, x, y);
        let end = self.draw_at(canvas, x, y);
        canvas.rail(end, to, y);
    }

    /// Returns where it ends.
    fn draw_at(&self, canvas: &mut Canvas, x: usize, y: usize) -> usize {
        let end = x + self.size()[0];
        match self {
            Self::Stop { text, is_token, link } => {
                let (corner, fill) =
                    if *is_token { (BEND, "var(--code-block-background-color,none)") } else { (0, "none") };
                let colour = if link.is_some() { "var(--link-color,currentColor)" } else { "currentColor" };
                let stop = format!(
                    "<rect x=\"{x}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"{corner}\" \
                     stroke=\"currentColor\" style=\"fill:{fill}\"></rect>\
                     <text x=\"{}\" y=\"{}\" style=\"fill:{colour}\">{}</text>",
                    y - BEND,
                    end - x,
                    2 * BEND,
                    (x + end) / 2,
                    y + 4,
                    escape(text),
                );
                canvas.stops +=
                    &link.as_ref().map_or(stop.clone(), |link| format!("<a href=\"#{}\">{stop}</a>", escape(link)));
            }
            Self::Sequence(tracks) => {
                tracks.iter().fold(x, |at, track| {
                    let next = end.min(track.size()[0] + at + GAP);
                    track.stretch(canvas, [at, next], at, y);
                    next
                });
            }
            Self::Choice(tracks) if tracks.len() == 1 => return tracks[0].draw_at(canvas, x, y),
            Self::Choice(tracks) => Self::stack(tracks, canvas, [x, end], y, -1),
            Self::Loop(tracks) => Self::stack(&tracks[..], canvas, [x, end], y, 1),
        }
        end
    }

    /// A branch leaves the main rail from outside, where `side` is `-1`; a return path leaves it from inside.
    fn stack(tracks: &[Self], canvas: &mut Canvas, [x, end]: [usize; 2], y: usize, side: isize) {
        for (track, drop) in tracks.iter().zip(Self::stacked(tracks).1) {
            let reach = if drop == 0 { [x, end] } else { [x + 2 * BEND, end - 2 * BEND] };
            let start = if side < 0 { x + 2 * BEND } else { (x + end - track.size()[0]) / 2 };
            track.stretch(canvas, reach, start, y + drop);
            if drop != 0 {
                canvas.drop(x + BEND, [y, y + drop], [side, 1]);
                canvas.drop(end - BEND, [y, y + drop], [-side, -1]);
            }
        }
    }
}
