package learn

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"cutlab/app/analysis/sample"
	"cutlab/app/i18n"
	"cutlab/app/study"
)

func builtInQuestions(t *testing.T, language i18n.Language) []Question {
	defer i18n.Use(i18n.English)
	i18n.Use(language)
	questions, err := BuiltIn()
	if err != nil {
		t.Fatal(err)
	}
	return questions
}

func TestBuiltInQuestions(t *testing.T) {
	english := builtInQuestions(t, i18n.English)
	ukrainian := builtInQuestions(t, i18n.Ukrainian)
	if len(english) < 50 || len(ukrainian) != len(english) {
		t.Errorf("%d questions in English, %d in Ukrainian", len(english), len(ukrainian))
	}

	for _, q := range append(english, ukrainian...) {
		if q.Explanation == "" {
			t.Errorf("%q has no explanation", q.Text)
		}
	}
}

func TestARoundIsShuffledAndScored(t *testing.T) {
	for _, language := range []i18n.Language{i18n.English, i18n.Ukrainian} {
		questions := builtInQuestions(t, language)
		rightAnswer := map[string]string{}
		for _, q := range questions {
			rightAnswer[q.Text] = q.Answers[q.Right]
		}

		round := NewRound(questions, 1000, rand.New(rand.NewPCG(1, 1)))
		rightPlaces := map[int]bool{}
		for _, q := range round.Questions {
			if q.Answers[q.Right] != rightAnswer[q.Text] {
				t.Errorf("shuffling changed the answer to %q", q.Text)
			}
			rightPlaces[q.Right] = true
			round.Given = append(round.Given, q.Right)
		}
		if len(rightPlaces) != 3 {
			t.Errorf("the right answers stand at %v", rightPlaces)
		}

		round.Given[0]++
		if round.Score() != len(rightAnswer)-1 {
			t.Errorf("with one mistake the score is %d of %d", round.Score(), len(rightAnswer))
		}
	}
}

func TestInstructorsFile(t *testing.T) {
	fromAWordProcessor := "\ufeff? Що?\r\n– ні\r\n+ так\r\n= бо\r\n= так\r\n"
	questions, err := parse("f", []byte(fromAWordProcessor))
	if err != nil || questions[0].Right != 1 || questions[0].Explanation != "бо так" {
		t.Errorf("%+v, %v", questions, err)
	}

	refusals := map[string]string{
		"+ a":             "line 1",
		"? a\n+ b\nc":     "line 3",
		"\n? a\n+ b\n+ c": "line 2",
		"? a\n- b\n- c":   "exactly one",
		"":                "empty",
	}
	for text, want := range refusals {
		_, err := parse("f", []byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestTheExplorerFollowsTheStudysLaw(t *testing.T) {
	e := NewExplorer(sample.Lab(sample.Exactly)) // Pz = 2000·t·S·(1 − γ/100)
	pz := e.Forces(sample.WithTool(2, 0.25, 10, 45))[study.Pz]
	if !e.Own || math.Abs(pz-900) > 1e-6 || e.Ranges[study.Depth] != (Range{0.5, 3}) {
		t.Errorf("own: %t; Pz = %g; ranges %v", e.Own, pz, e.Ranges)
	}

	if NewExplorer(sample.Study()).Own {
		t.Error("a study with no cuts has a law of its own")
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
