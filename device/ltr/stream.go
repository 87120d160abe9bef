package ltr

import (
	"time"

	"cutlab/device"
)

// A word with all of signalBits set is a signal of ltrd, and not the module's
// output. Its low bits count the words that follow and belong to it.
const (
	signalBits       = 0xFFF0
	signalLengthBits = 0x000F
)

// stream is the words of a module channel, with ltrd's signals taken out.
type stream struct {
	*link
	buffer  [1 << 16]byte
	pending []byte // read but not yet taken; TCP may cut a word anywhere
	skip    uint32 // words that still belong to a signal
}

// next returns a word that has arrived, if there is one. Of the signals, only
// wordOverflow is passed on.
func (s *stream) next() (uint32, bool) {
	for len(s.pending) >= 4 {
		w := le.Uint32(s.pending)
		s.pending = s.pending[4:]
		switch {
		case s.skip > 0:
			s.skip--
		case w&signalBits == signalBits && w != wordOverflow:
			s.skip = w & signalLengthBits
		default:
			return w, true
		}
	}
	return 0, false
}

// fill waits for more bytes, until the deadline that the caller has set.
func (s *stream) fill() error {
	kept := copy(s.buffer[:], s.pending)
	n, err := s.conn.Read(s.buffer[kept:])
	s.pending = s.buffer[:kept+n]
	if err != nil {
		return device.Faultf(device.Disconnected, "%v", err)
	}
	return nil
}

// await returns the first word that wanted accepts, and drops those before it.
func (s *stream) await(wanted func(uint32) bool) (uint32, error) {
	for {
		w, ok := s.next()
		if !ok {
			if err := s.fill(); err != nil {
				return 0, err
			}
		} else if wanted(w) {
			s.logf("< %08X", w)
			return w, nil
		}
	}
}

// send writes words, and starts the time limit for their replies.
func (s *stream) send(words ...uint32) error {
	const mostLogged = 16
	if len(words) > mostLogged {
		s.logf("> %08X and %d more", words[:4], len(words)-4)
	} else {
		s.logf("> %08X", words)
	}
	err := s.conn.SetDeadline(time.Now().Add(replyTime + time.Second))
	if err == nil {
		_, err = s.conn.Write(appendWords(nil, words...))
	}
	if err != nil {
		return device.Faultf(device.Disconnected, "%v", err)
	}
	return nil
}
