//! Parallel tracks for arrows, so that no two ever lie on each other.

/// The distance between two lanes.
pub(super) const LANE: i32 = 11;

/// The stretches that are taken, in each lane of one corridor.
#[derive(Clone, Default)]
pub(super) struct Lanes(Vec<Vec<(i32, i32)>>);

impl Lanes {
    /// Takes the first lane that is free from one end to the other, and gives its distance from
    /// the side of the corridor.
    pub(super) fn take(&mut self, one: i32, other: i32) -> i32 {
        let (start, end) = (one.min(other), one.max(other));
        let is_free = |lane: &Vec<(i32, i32)>| lane.iter().all(|it| it.1 < start || end < it.0);
        let lane = self.0.iter().position(is_free).unwrap_or(self.0.len());
        self.0.resize(self.0.len().max(lane + 1), Vec::new());
        self.0[lane].push((start, end));
        (lane as i32 + 2) * LANE
    }

    /// How wide the corridor is, with room for an arrow's head on each side.
    pub(super) fn width(&self) -> i32 {
        (self.0.len() as i32 + 3) * LANE
    }
}
