package edge

import "sync"

// cache keeps the last result of something slow, so that moving a slider does not repeat it.
type cache[K comparable, V any] struct {
	mu    sync.Mutex
	key   K
	value *V
}

func (c *cache[K, V]) get(key K, compute func() V) V {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.value == nil || c.key != key {
		c.value = new(compute())
		c.key = key
	}
	return *c.value
}
