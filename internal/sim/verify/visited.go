package verify

// A node is a visited state. The state itself is not kept: it is made again from the moves that lead to it.
type node struct {
	fingerprint fingerprint
	parent      uint32
	move        move
}

const (
	nodeBytes = 24
	// The nodes are kept in blocks, so that growing copies nothing.
	blockBits = 12
	blockSize = 1 << blockBits
)

// visited holds the states in the order in which they were found, which is the search's queue too.
// Any number of goroutines may read it while none adds.
type visited struct {
	blocks []*[blockSize]node
	count  uint32
	// slots is an open-addressed table of one more than each node's index.
	slots []uint32
}

func newVisited() *visited { return &visited{slots: make([]uint32, blockSize)} }

func (v *visited) node(i uint32) *node { return &v.blocks[i>>blockBits][i&(blockSize-1)] }

func (v *visited) bytes() int { return len(v.blocks)*blockSize*nodeBytes + len(v.slots)*4 }

// slot returns where a fingerprint is, or else would be.
func (v *visited) slot(f fingerprint) *uint32 {
	for i := f[0]; ; i++ {
		slot := &v.slots[i&uint64(len(v.slots)-1)] //nolint:gosec // A length is not negative.
		if *slot == 0 || v.node(*slot-1).fingerprint == f {
			return slot
		}
	}
}

func (v *visited) has(f fingerprint) bool { return *v.slot(f) != 0 }

// add keeps a node unless its state has been visited.
func (v *visited) add(n node) {
	slot := v.slot(n.fingerprint)
	if *slot != 0 {
		return
	}
	if v.count%blockSize == 0 {
		v.blocks = append(v.blocks, new([blockSize]node))
	}
	*v.node(v.count) = n
	v.count++
	*slot = v.count
	if int(v.count) > len(v.slots)*2/3 {
		v.slots = make([]uint32, 2*len(v.slots))
		for i := range v.count {
			*v.slot(v.node(i).fingerprint) = i + 1
		}
	}
}

// path returns the nodes that lead to one, from the first state's successor to itself.
func (v *visited) path(into []uint32, i uint32) []uint32 {
	if i == 0 {
		return into[:0]
	}
	return append(v.path(into, v.node(i).parent), i)
}
