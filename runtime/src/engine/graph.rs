//! Tomita's graph-structured stack: many stacks, which share their tops and their bottoms.
//!
//! A node is an entry of a stack, and has a link to each entry that may lie below it. The lowest entries are those of the
//! parse's real stack, the *base*, and are not copied. A link carries the history of its symbol: the choices that were
//! made at splits within it. A node does not change once the step that made it is over, so forks can share a graph.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// A node, or the top of the lowest so many entries of the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Id(u32);

const BASE: u32 = 1 << 31;
const NO_LINK: u32 = u32::MAX;

impl Id {
    #[inline(always)]
    pub(super) fn base(height: usize) -> Self {
        Self(BASE | height as u32)
    }

    #[inline(always)]
    pub(super) fn is_base(self) -> bool {
        self.0 & BASE != 0
    }

    /// Whether it is a node that was added no earlier than another.
    #[inline(always)]
    pub(super) fn is_since(self, first: Self) -> bool {
        (first.0..BASE).contains(&self.0)
    }

    /// Its height, if it is of the base.
    #[inline(always)]
    fn index(self) -> usize {
        (self.0 & !BASE) as usize
    }
}

#[derive(Clone, Copy)]
struct Node {
    state: u16,
    /// Whether just one stack has this top.
    is_alone: bool,
    /// The height of the base, and one more for each token since. A symbol's links say from which level to which it runs.
    level: u32,
    /// Of the lowest stack with this top.
    height: u32,
    first: Link,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub below: Id,
    pub history: History,
    next: u32,
}

/// How some symbols came about.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct History {
    /// 0 for no choices, or one choice, or `JOINED` and the index of two such numbers.
    choices: u32,
    /// How many preferred alternatives they use.
    pub score: u32,
    /// One more than the index of a tie within them, or 0.
    tie: u32,
}

const JOINED: u32 = 1 << 16;

impl History {
    #[inline(always)]
    pub fn of_choice(choice: usize) -> Self {
        Self { choices: choice as u32, ..Self::default() }
    }
}

/// Two readings of one stretch, as one rule, that are equally preferred.
#[derive(Clone, Copy)]
pub(crate) struct Tie {
    /// The levels at which the stretch begins and ends.
    pub from: usize,
    pub to: usize,
    pub productions: [usize; 2],
    /// The level at which each one's last symbol begins.
    pub last_symbols: [usize; 2],
}

/// How much a graph holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent([usize; 4]);

#[derive(Clone, Default)]
pub(super) struct Graph {
    nodes: Vec<Node>,
    /// All but the first of each node.
    links: Vec<Link>,
    joins: Vec<[u32; 2]>,
    ties: Vec<Tie>,
    /// It is here only so that its memory is used again.
    pub agenda: Agenda,
}

impl Graph {
    pub fn extent(&self) -> Extent {
        Extent([self.nodes.len(), self.links.len(), self.joins.len(), self.ties.len()])
    }

    pub fn truncate(&mut self, Extent([nodes, links, joins, ties]): Extent) {
        self.nodes.truncate(nodes);
        self.links.truncate(links);
        self.joins.truncate(joins);
        self.ties.truncate(ties);
    }

    /// The node that will be added next.
    #[inline(always)]
    pub fn next_id(&self) -> Id {
        Id(self.nodes.len() as u32)
    }

    #[inline(always)]
    pub fn since(&self, first: Id) -> impl Iterator<Item = Id> + Clone + use<> {
        (first.0..self.nodes.len() as u32).map(Id)
    }

    #[inline(always)]
    pub fn state(&self, base: &[u16], id: Id) -> usize {
        usize::from(if id.is_base() { base[id.index() - 1] } else { self.nodes[id.index()].state })
    }

    #[inline(always)]
    pub fn level(&self, id: Id) -> usize {
        if id.is_base() { id.index() } else { self.nodes[id.index()].level as usize }
    }

    #[inline(always)]
    pub fn height(&self, id: Id) -> usize {
        if id.is_base() { id.index() } else { self.nodes[id.index()].height as usize }
    }

    #[inline(always)]
    fn is_alone(&self, id: Id) -> bool {
        id.is_base() || self.nodes[id.index()].is_alone
    }

    /// A node's first link.
    #[inline(always)]
    pub fn link(&self, id: Id) -> Link {
        match id.is_base() {
            true => Link { below: Id::base(id.index() - 1), history: History::default(), next: NO_LINK },
            false => self.nodes[id.index()].first,
        }
    }

    #[inline(always)]
    pub fn link_after(&self, link: Link) -> Option<Link> {
        self.links.get(link.next as usize).copied()
    }

    /// One of the stacks that have this top, from there down.
    pub fn path(&self, top: Id) -> impl Iterator<Item = Id> {
        core::iter::successors(Some(top), |&id| (id != Id::base(0)).then(|| self.link(id).below))
            .take_while(|&id| id != Id::base(0))
    }

    /// The top of the only stack, if these heads have just one.
    #[inline(always)]
    pub fn only(&self, heads: &[Id]) -> Option<Id> {
        if let [head] = *heads { Some(head).filter(|&head| self.is_alone(head)) } else { None }
    }

    pub fn lowest(&self, heads: &[Id]) -> Id {
        heads.iter().copied().min_by_key(|&head| self.height(head)).unwrap_or(Id::base(0))
    }

    #[inline(always)]
    pub fn add_node(&mut self, state: usize, level: usize, below: Id, history: History) -> Id {
        self.nodes.push(Node {
            state: state as u16,
            is_alone: self.is_alone(below),
            level: level as u32,
            height: self.height(below) as u32 + 1,
            first: Link { below, history, next: NO_LINK },
        });
        Id(self.nodes.len() as u32 - 1)
    }

    pub fn add_link(&mut self, id: Id, below: Id, history: History) {
        let height = self.height(below) as u32 + 1;
        let node = &mut self.nodes[id.index()];
        let next = core::mem::replace(&mut node.first.next, self.links.len() as u32);
        (node.is_alone, node.height) = (false, node.height.min(height));
        self.links.push(Link { below, history, next });
    }

    /// Tells the nodes of one step about the links that were added to those below them.
    #[inline(always)]
    pub fn close(&mut self, first: Id) {
        for id in self.since(first) {
            let is_alone = self.is_alone(self.link(id).below);
            self.nodes[id.index()].is_alone &= is_alone;
        }
    }

    /// The top of a stack that shares some entries with the base.
    pub fn add_stack(&mut self, shared: usize, own: &[u16]) -> Id {
        own.iter().fold(Id::base(shared), |below, &entry| {
            self.add_node(entry.into(), self.level(below) + 1, below, History::default())
        })
    }

    /// The history of some symbols and of those after them.
    #[inline(always)]
    pub fn join(&mut self, first: History, second: History) -> History {
        let choices = if first.choices == 0 || second.choices == 0 {
            first.choices | second.choices
        } else {
            self.joins.push([first.choices, second.choices]);
            JOINED + self.joins.len() as u32 - 1
        };
        let tie = if first.tie == 0 { second.tie } else { first.tie };
        History { choices, score: first.score.saturating_add(second.score), tie }
    }

    /// A tie within the history is the smaller, and so the one to report.
    pub fn with_tie(&mut self, history: History, tie: Tie) -> History {
        if history.tie != 0 {
            return history;
        }
        self.ties.push(tie);
        History { tie: self.ties.len() as u32, ..history }
    }

    /// Adds the choices of a stack to a list, the last first, and gives its first tie.
    pub fn recall(&mut self, top: Id, choices: &mut Vec<u16>) -> Option<Tie> {
        let mut tie = 0;
        let mut id = top;
        while !id.is_base() {
            let Link { below, history, .. } = self.link(id);
            let mut next = Some(history.choices);
            while let Some(rope) = next.take().or_else(|| self.agenda.ropes.pop()) {
                if let Some(index) = rope.checked_sub(JOINED) {
                    let [first, second] = self.joins[index as usize];
                    self.agenda.ropes.push(first);
                    next = Some(second);
                } else if rope != 0 {
                    choices.push(rope as u16);
                }
            }
            (id, tie) = (below, if history.tie == 0 { tie } else { history.tie });
        }
        self.ties.get((tie as usize).wrapping_sub(1)).copied()
    }
}

/// What is yet to be done for one terminal.
#[derive(Clone, Default)]
pub(super) struct Agenda {
    pub walks: Vec<Walk>,
    /// The walks that have come to a node which may get more links.
    pub waiting: Vec<Walk>,
    pub handles: BinaryHeap<Handle>,
    /// Each node that takes the terminal, with the cell that says so and the choice of that cell.
    pub shifts: Vec<(Id, u16, History)>,
    ropes: Vec<u32>,
}

/// A reduction on its way down to the node below its first symbol.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub at: Id,
    pub production: u16,
    /// How many symbols it has yet to pass.
    pub left: u16,
    /// Of those that it has passed.
    pub history: History,
    /// The node below its last symbol, once it has passed that.
    pub last_symbol: Option<Id>,
}

/// A reduction that has come down. The greatest is made first: the shortest, then the innermost, then the most preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Handle {
    /// From the highest bits down: its level, its rank reversed, the node below it, its score, and its production
    /// reversed. As one number they are quick to compare.
    order: u128,
    pub last_symbol: Id,
    pub history: History,
}

impl Handle {
    #[inline(always)]
    pub fn new(walk: &Walk, level: usize, rank: usize) -> Self {
        let stretch = (level as u128) << 48 | u128::from(!(rank as u16)) << 32 | u128::from(walk.at.0);
        let order = stretch << 48 | u128::from(walk.history.score) << 16 | u128::from(!walk.production);
        Self { order, last_symbol: walk.last_symbol.unwrap_or(walk.at), history: walk.history }
    }

    #[inline(always)]
    pub fn below(&self) -> Id {
        Id((self.order >> 48) as u32)
    }

    #[inline(always)]
    pub fn production(&self) -> usize {
        usize::from(!(self.order as u16))
    }

    /// Whether the two put the same rule on the same node.
    #[inline(always)]
    pub fn rivals(&self, other: &Self) -> bool {
        self.order >> 48 == other.order >> 48
    }
}
