//! Strongly connected components, by Tarjan's algorithm on a stack of its own.

/// The rank of a vertex whose component is known. It never lowers another's.
const DONE: usize = usize::MAX;

/// Groups the vertices that reach each other along `edges`. Each group is sorted, and comes after
/// those that it reaches; otherwise the groups keep the order of the vertices.
pub(super) fn components(edges: &[&[usize]]) -> Vec<Vec<usize>> {
    // For each vertex seen, the lowest place in `open` that it is known to reach.
    let mut low: Vec<Option<usize>> = vec![None; edges.len()];
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for start in 0..edges.len() {
        let mut path = Vec::new();
        let mut next = low[start].is_none().then_some(start);
        loop {
            if let Some(vertex) = next.take() {
                low[vertex] = Some(open.len());
                path.push((vertex, open.len(), edges[vertex]));
                open.push(vertex);
            }
            let Some(&mut (vertex, place, ref mut rest)) = path.last_mut() else { break };
            match rest.first() {
                Some(&target) if low[target].is_none() => next = Some(target),
                Some(&target) => {
                    low[vertex] = low[vertex].min(low[target]);
                    *rest = &rest[1..];
                }
                None => {
                    path.pop();
                    if low[vertex] == Some(place) {
                        let mut component = open.split_off(place);
                        component.sort_unstable();
                        for &member in &component {
                            low[member] = Some(DONE);
                        }
                        found.push(component);
                    }
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::components;

    #[test]
    fn cycles_are_grouped_and_come_after_what_they_reach() {
        let edges: [&[usize]; 6] = [&[3], &[], &[0, 4], &[2], &[4], &[0, 1]];
        assert_eq!(components(&edges), [vec![4], vec![0, 2, 3], vec![1], vec![5]]);
    }
}
