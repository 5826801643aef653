//! Property tests that compare [`IdMap`] with the standard library's map.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::*;

fn entries(map: &IdMap<u8>) -> Vec<(u32, u8)> {
    map.iter().map(|(key, &value)| (key, value)).collect()
}

proptest! {
    #[test]
    fn agrees_with_an_ordinary_map(
        edits in prop::collection::vec((0..3_u8, prop_oneof![0..40_u32, any::<u32>()], any::<u8>()), 0..80)
    ) {
        let (mut left, mut right) = (IdMap::default(), IdMap::default());
        let mut combiner = Combiner::default();
        let (mut a, mut b) = (BTreeMap::new(), BTreeMap::new());
        for (action, key, value) in edits {
            match action {
                0 => prop_assert_eq!(left.remove(key), a.remove(&key)),
                1 if value < 40 => (right, b) = (left.clone(), a.clone()),
                _ => { left.insert(key, value); a.insert(key, value); }
            }
            std::mem::swap(&mut left, &mut right);
            std::mem::swap(&mut a, &mut b);
            let (both, only): (Vec<_>, Vec<_>) = a.clone().into_iter().partition(|(key, _)| b.contains_key(key));
            let all: BTreeMap<_, _> = b.clone().into_iter().chain(a.clone()).collect();
            let results = [
                (left.union(&right), combiner.union(&left, &right), Vec::from_iter(all)),
                (left.intersection(&right), combiner.intersection(&left, &right), both),
                (left.difference(&right), combiner.difference(&left, &right), only),
            ];
            for (plain, remembered, expected) in results {
                prop_assert_eq!(entries(&plain), expected);
                prop_assert_eq!(entries(&remembered), entries(&plain));
            }
            let below = a.range(..key).map(|(&key, &value)| (key, value));
            prop_assert_eq!(entries(&left.below(key)), Vec::from_iter(below));
        }
    }
}

#[test]
fn a_combiner_pays_only_for_what_changed_since_last_time() {
    let (mut even, mut odd, mut combiner) =
        (IdMap::default(), IdMap::default(), Combiner::default());
    for key in 0..4096 {
        even.insert(2 * key, 0);
        odd.insert(2 * key + 1, 0);
        assert!(combiner.union(&even, &odd).contains(key));
        assert!(combiner.take_steps() < 64);
    }
}
