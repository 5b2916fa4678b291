package budget

// Sort sorts items within the memory limit, and keeps the order of equal ones. It is a merge sort because each
// type that package slices sorts adds several kilobytes to the module, and because it makes fewer comparisons.
func Sort[T any](b *Budget, items []T, compare func(x, y T) int) {
	const firstRun = 8
	for i, item := range items {
		for ; i%firstRun > 0 && compare(items[i-1], item) > 0; i-- {
			items[i] = items[i-1]
		}
		items[i] = item
	}
	var spare []T
	for run := firstRun; run < len(items); run *= 2 {
		for middle := run; middle < len(items); middle += 2 * run {
			if compare(items[middle-1], items[middle]) <= 0 {
				continue
			}
			if spare == nil {
				spare = Make[T](b, len(items)/2)
			}
			// The second run is never the longer, so it is set aside, and the merge goes from the end.
			second := spare[:copy(spare, items[middle:min(middle+run, len(items))])]
			for first, rest := middle, len(second); rest > 0; {
				if first > middle-run && compare(items[first-1], second[rest-1]) > 0 {
					items[first+rest-1], first = items[first-1], first-1
				} else {
					items[first+rest-1], rest = second[rest-1], rest-1
				}
			}
		}
	}
}
