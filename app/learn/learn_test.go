package learn

import (
	"math/rand/v2"
	"strings"
	"testing"

	"cutlab/app/i18n"
)

func TestBuiltInQuestions(t *testing.T) {
	defer i18n.Use(i18n.English)
	var counts []int
	for _, language := range []i18n.Language{i18n.English, i18n.Ukrainian} {
		i18n.Use(language)
		questions, err := BuiltIn()
		if counts = append(counts, len(questions)); err != nil || len(questions) < 50 || len(questions) != counts[0] {
			t.Fatalf("%s: %v questions, %v", language, counts, err)
		}
		right := map[string]string{}
		for _, q := range questions {
			if right[q.Text] = q.Answers[q.Right]; q.Explanation == "" {
				t.Errorf("%q has no explanation", q.Text)
			}
		}
		round, places := NewRound(questions, 1000, rand.New(rand.NewPCG(1, 1))), map[int]bool{}
		for _, q := range round.Questions {
			if places[q.Right], round.Given = true, append(round.Given, q.Right); q.Answers[q.Right] != right[q.Text] {
				t.Errorf("shuffling changed the answer to %q", q.Text)
			}
		}
		if round.Given[0]++; len(places) != 3 || round.Score() != len(right)-1 {
			t.Errorf("right answers at %v, score %d of %d", places, round.Score(), len(right))
		}
	}
}

func TestInstructorsFile(t *testing.T) {
	if q, err := parse("f", []byte("\ufeff? Що?\r\n– ні\r\n+ так\r\n= бо\r\n= так\r\n")); err != nil || q[0].Right != 1 || q[0].Explanation != "бо так" {
		t.Errorf("%+v, %v", q, err)
	}
	for text, want := range map[string]string{"+ a": "line 1", "? a\n+ b\nc": "line 3", "\n? a\n+ b\n+ c": "line 2", "? a\n- b\n- c": "exactly one", "": "empty"} {
		if _, err := parse("f", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func FuzzQuestions(f *testing.F) {
	for _, seed := range []string{"? a\n+ b\n– c\n= d\n", "\xff\xfe?\x00", "+", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		questions, _ := parse("a.txt", []byte(content))
		for _, q := range questions {
			if q.Text == "" || q.Right >= len(q.Answers) {
				t.Errorf("accepted %+v", q)
			}
		}
	})
}
