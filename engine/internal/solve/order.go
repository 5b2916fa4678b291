package solve

// order ranks variables by activity. Those that no conflict has involved are not in
// the heap but follow it by number, so large easy programs pay nothing for the heap.
type order struct {
	activities []float64
	heap       []Variable
	// places holds the index of each variable in heap, which starts at 1, or one of the constants below.
	places []int32
	// No unassigned variable that was never bumped is below next.
	next      Variable
	increment float64
	// settings is empty unless #heuristic statements are heeded.
	settings []settings
}

const (
	neverBumped = 0
	outsideHeap = -1

	activityDecay = 0.92
	activityLimit = 1e100
)

func (o *order) bump(v Variable) {
	o.activities[v] += o.increment
	if len(o.settings) > 0 {
		o.activities[v] += o.increment * float64(o.settings[v][modifyFactor].bias)
	}
	if place := o.places[v]; place > 0 {
		o.raise(v, place)
	} else {
		// It is assigned, so backtracking will insert it.
		o.places[v] = outsideHeap
	}
}

func (o *order) decay() {
	if o.increment /= activityDecay; o.increment > activityLimit {
		for v := range o.activities {
			o.activities[v] /= activityLimit
		}
		o.increment /= activityLimit
	}
}

func (o *order) insert(v Variable) {
	o.heap = o.heap[:len(o.heap)+1]
	o.raise(v, int32(len(o.heap)-1))
}

// forget returns to the order by number.
func (o *order) forget() {
	clear(o.activities)
	clear(o.places)
	o.heap, o.next, o.increment = o.heap[:1], 0, 1
}

// truncate keeps the first count variables.
func (o *order) truncate(count int) {
	old := o.heap[1:]
	o.heap, o.next = o.heap[:1], min(o.next, Variable(count))
	for _, v := range old {
		if int(v) < count {
			o.insert(v)
		}
	}
	o.activities, o.places, o.settings = o.activities[:count], o.places[:count], o.settings[:min(count, len(o.settings))]
}

func (o *order) raise(v Variable, place int32) {
	if len(o.settings) > 0 {
		o.places[v] = place
		o.reposition(v)
		return
	}
	activity := o.activities[v]
	for ; place > 1; place >>= 1 {
		parent := o.heap[place>>1]
		if o.activities[parent] >= activity {
			break
		}
		o.heap[place], o.places[parent] = parent, place
	}
	o.heap[place], o.places[v] = v, place
}

func (o *order) removeFirst() {
	o.places[o.heap[1]] = outsideHeap
	last := o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	heap, activities := o.heap, o.activities
	if len(heap) == 1 {
		return
	}
	if len(o.settings) > 0 {
		o.raise(last, 1)
		return
	}
	place, activity := 1, activities[last]
	for child := 2; child < len(heap); child = 2 * place {
		if child+1 < len(heap) && activities[heap[child+1]] > activities[heap[child]] {
			child++
		}
		v := heap[child]
		if activities[v] <= activity {
			break
		}
		heap[place], o.places[v] = v, int32(place)
		place = child
	}
	heap[place], o.places[last] = last, int32(place)
}
