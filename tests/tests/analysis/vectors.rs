//! The analysis's own sort, against the standard library's.

use gramlet_analysis::vectors::{CollectVec, Order};
use gramlet_tests::random::seeds;

#[test]
fn it_sorts_stably_at_every_length() {
    for mut random in seeds(800) {
        let length = random.below(40);
        let mut ours = (0..length).map(|index| (random.below(8), index)).collect_vec();
        let mut theirs = ours.clone();
        ours.order_by_key(|item| item.0);
        theirs.sort_by_key(|item| item.0);
        assert_eq!(ours, theirs);
    }
}
