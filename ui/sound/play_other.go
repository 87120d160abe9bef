//go:build !windows

package sound

import (
	"bytes"
	"context"
	"os/exec"
	"time"
)

// players read a WAV file from their standard input. They come with PulseAudio,
// ALSA and PipeWire, and a desktop has at least one.
var players = [][]string{
	{"paplay"},
	{"aplay", "-q"},
	{"pw-play", "-"},
}

// playTimeout ends a player that hangs on a busy sound card.
const playTimeout = 3 * time.Second

// play returns when one of the players has played a WAV file, or all have failed.
func play(file []byte) {
	ctx, cancel := context.WithTimeout(context.Background(), playTimeout)
	defer cancel()
	tryPlayers(ctx, file)
}

// tryPlayers gives a WAV file to each player in turn, until one has played it.
func tryPlayers(ctx context.Context, file []byte) {
	for _, player := range players {
		command := exec.CommandContext(ctx, player[0], player[1:]...)
		command.Stdin = bytes.NewReader(file)
		err := command.Run()
		if err == nil {
			return
		}
	}
}
