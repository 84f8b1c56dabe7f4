//! Tomita's graph-structured stack: many stacks, which share their tops and their bottoms.
//!
//! A node is an entry of a stack, and has a link to each entry that may lie below it. The lowest entries are those of the
//! parse's real stack, the *base*, and are not copied. A link carries the history of its symbol: the choices that were
//! made at splits within it. A node does not change once the round that made it is over, so forks can share a graph.

use alloc::vec::Vec;

/// A node, or the top of the lowest so many entries of the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(pub(super) u32);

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
pub(super) struct Tie {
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
pub struct Graph {
    nodes: Vec<Node>,
    /// All but the first of each node.
    links: Vec<Link>,
    joins: Vec<[u32; 2]>,
    ties: Vec<Tie>,
    /// It is here only so that its memory is used again.
    unvisited: Vec<u32>,
}

impl Graph {
    pub(super) fn extent(&self) -> Extent {
        Extent([self.nodes.len(), self.links.len(), self.joins.len(), self.ties.len()])
    }

    pub(super) fn truncate(&mut self, Extent([nodes, links, joins, ties]): Extent) {
        self.nodes.truncate(nodes);
        self.links.truncate(links);
        self.joins.truncate(joins);
        self.ties.truncate(ties);
    }

    /// The node that will be added next.
    #[inline(always)]
    pub(super) fn next_id(&self) -> Id {
        Id(self.nodes.len() as u32)
    }

    #[inline(always)]
    pub(super) fn since(&self, first: Id) -> impl Iterator<Item = Id> + Clone + use<> {
        (first.0..self.nodes.len() as u32).map(Id)
    }

    #[inline(always)]
    pub(super) fn state(&self, base: &[u16], id: Id) -> usize {
        usize::from(if id.is_base() { base[id.index() - 1] } else { self.nodes[id.index()].state })
    }

    #[inline(always)]
    pub(super) fn level(&self, id: Id) -> usize {
        if id.is_base() { id.index() } else { self.nodes[id.index()].level as usize }
    }

    #[inline(always)]
    pub(super) fn height(&self, id: Id) -> usize {
        if id.is_base() { id.index() } else { self.nodes[id.index()].height as usize }
    }

    #[inline(always)]
    fn is_alone(&self, id: Id) -> bool {
        id.is_base() || self.nodes[id.index()].is_alone
    }

    /// A node's first link.
    #[inline(always)]
    pub(super) fn link(&self, id: Id) -> Link {
        if id.is_base() {
            return Link { below: Id::base(id.index() - 1), history: History::default(), next: NO_LINK };
        }
        self.nodes[id.index()].first
    }

    #[inline(always)]
    pub(super) fn link_after(&self, link: Link) -> Option<Link> {
        self.links.get(link.next as usize).copied()
    }

    /// One of the stacks that have this top, from there down.
    pub(super) fn path(&self, top: Id) -> impl Iterator<Item = Id> {
        core::iter::successors(Some(top), |&id| (id != Id::base(0)).then(|| self.link(id).below))
            .take_while(|&id| id != Id::base(0))
    }

    /// The top of the only stack, if these heads have just one.
    #[inline(always)]
    pub(super) fn only(&self, heads: &[Id]) -> Option<Id> {
        if let [head] = *heads { Some(head).filter(|&head| self.is_alone(head)) } else { None }
    }

    pub(super) fn lowest(&self, heads: &[Id]) -> Id {
        heads.iter().copied().min_by_key(|&head| self.height(head)).unwrap_or(Id::base(0))
    }

    #[inline(always)]
    pub(super) fn add_node(&mut self, state: usize, level: usize, below: Id, history: History) -> Id {
        self.nodes.push(Node {
            state: state as u16,
            is_alone: self.is_alone(below),
            level: level as u32,
            height: self.height(below) as u32 + 1,
            first: Link { below, history, next: NO_LINK },
        });
        Id(self.nodes.len() as u32 - 1)
    }

    pub(super) fn add_link(&mut self, id: Id, below: Id, history: History) {
        let height = self.height(below) as u32 + 1;
        let node = &mut self.nodes[id.index()];
        let next = core::mem::replace(&mut node.first.next, self.links.len() as u32);
        node.is_alone = false;
        node.height = node.height.min(height);
        self.links.push(Link { below, history, next });
    }

    /// Tells the nodes of one round about the links that were added to those below them.
    #[inline(always)]
    pub(super) fn close(&mut self, first: Id) {
        for id in self.since(first) {
            let is_alone = self.is_alone(self.link(id).below);
            self.nodes[id.index()].is_alone &= is_alone;
        }
    }

    /// The top of a stack that shares some entries with the base.
    pub(super) fn add_stack(&mut self, shared: usize, own: &[u16]) -> Id {
        let mut top = Id::base(shared);
        for &entry in own {
            top = self.add_node(entry.into(), self.level(top) + 1, top, History::default());
        }
        top
    }

    /// The history of some symbols and of those after them.
    #[inline(always)]
    pub(super) fn join(&mut self, first: History, second: History) -> History {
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
    pub(super) fn with_tie(&mut self, history: History, tie: Tie) -> History {
        if history.tie != 0 {
            return history;
        }
        self.ties.push(tie);
        History { tie: self.ties.len() as u32, ..history }
    }

    /// Adds the choices of a stack to a list, the last first, and gives its first tie.
    pub(super) fn recall(&mut self, top: Id, choices: &mut Vec<u16>) -> Option<Tie> {
        let mut tie = 0;
        let mut id = top;
        while !id.is_base() {
            let Link { below, history, .. } = self.link(id);
            // The choices are the leaves of a binary tree, which is walked from right to left.
            self.unvisited.push(history.choices);
            while let Some(tree) = self.unvisited.pop() {
                if let Some(index) = tree.checked_sub(JOINED) {
                    self.unvisited.extend(self.joins[index as usize]);
                } else if tree != 0 {
                    choices.push(tree as u16);
                }
            }
            if history.tie != 0 {
                tie = history.tie;
            }
            id = below;
        }
        self.ties.get((tie as usize).wrapping_sub(1)).copied()
    }
}
