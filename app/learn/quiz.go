// Package learn is the teaching material: short pages, and a self-check. It is
// part of the CutLab program, not a library.
package learn

import (
	"bytes"
	"io"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"cutlab/app/files"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/assets"
)

// Limits of a file of questions.
const (
	maxBytes   = 1 << 20
	maxAnswers = 6
)

// Question has one right answer among several.
type Question struct {
	Text, Explanation string
	Answers           []string
	Right             int
}

// BuiltIn returns the program's own questions, whose key is model-labelled.
func BuiltIn() ([]Question, error) {
	if i18n.Current() == i18n.Ukrainian {
		return parse("", assets.QuizUkrainian)
	}
	return parse("", assets.QuizEnglish)
}

// Load reads an instructor's questions. Each line starts with a mark:
//
//	? the question
//	+ the right answer
//	- a wrong answer
//	= the explanation
func Load(path string) ([]Question, error) {
	content, err := files.Head(path, maxBytes+1)
	if err != nil {
		return nil, err
	}
	if len(content) > maxBytes {
		return nil, i18n.Errorf("%s is too large: a file of questions may have at most 1 MB", path)
	}
	return parse(filepath.Base(path), content)
}

func parse(name string, content []byte) (questions []Question, err error) {
	content, _ = io.ReadAll(table.Narrow(bytes.NewReader(content))) // memory cannot fail to be read
	var starts, rights []int
	for i, line := range strings.Split(table.Decode(content), "\n") {
		// A word processor turns a leading hyphen into a dash.
		line = strings.TrimSpace(line)
		for _, dash := range []string{"–", "—", "−"} {
			if rest, ok := strings.CutPrefix(line, dash); ok {
				line = "-" + rest
			}
		}
		if line == "" || line[0] == '#' {
			continue
		}
		text, last := strings.TrimSpace(line[1:]), len(questions)-1
		switch {
		case line[0] == '?' && text != "":
			questions, starts, rights = append(questions, Question{Text: text}), append(starts, i+1), append(rights, 0)
		case last < 0 || text == "" || !strings.Contains("+-=", line[:1]):
			return nil, i18n.Errorf("%s, line %d: a line starts with ? (a question), + (its right answer), - (a wrong one) or = (the explanation), and has text after that", name, i+1)
		case line[0] == '=':
			questions[last].Explanation = strings.TrimSpace(questions[last].Explanation + " " + text)
		default:
			if line[0] == '+' {
				questions[last].Right, rights[last] = len(questions[last].Answers), rights[last]+1
			}
			questions[last].Answers = append(questions[last].Answers, text)
		}
	}
	for i, q := range questions {
		if rights[i] != 1 || len(q.Answers) < 2 || len(q.Answers) > maxAnswers {
			return nil, i18n.Errorf("%s, line %d: a question needs from 2 to %d answers, exactly one of them right", name, starts[i], maxAnswers)
		}
	}
	if len(questions) == 0 {
		return nil, i18n.Errorf("%s is empty", name)
	}
	return questions, nil
}

// Round is one go at a self-check.
type Round struct {
	Questions []Question
	Given     []int // the answers so far
}

// NewRound draws up to count questions, with them and their answers shuffled.
func NewRound(all []Question, count int, rng *rand.Rand) *Round {
	r := &Round{}
	for _, i := range rng.Perm(len(all))[:min(count, len(all))] {
		q, order := all[i], rng.Perm(len(all[i].Answers))
		q.Answers, q.Right = nil, slices.Index(order, q.Right)
		for _, a := range order {
			q.Answers = append(q.Answers, all[i].Answers[a])
		}
		r.Questions = append(r.Questions, q)
	}
	return r
}

// Score returns the number of right answers so far.
func (r *Round) Score() (right int) {
	for i, answer := range r.Given {
		if answer == r.Questions[i].Right {
			right++
		}
	}
	return right
}
