//! Sorting by heap. The standard sort adds some 6 KB to the page for each type that it is used on.

use std::collections::BinaryHeap;

pub(crate) fn sort<T: Ord>(items: &mut Vec<T>) {
    if !items.is_sorted() {
        *items = BinaryHeap::from(std::mem::take(items)).into_sorted_vec();
    }
}

/// For short lists. Equal keys keep their order.
pub(crate) fn sort_few<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    for next in 1..items.len() {
        let wanted = key(&items[next]);
        let place = items[..next].partition_point(|item| key(item) <= wanted);
        (place..next).rev().for_each(|index| items.swap(index, index + 1));
    }
}
