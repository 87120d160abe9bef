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
	"unicode/utf8"

	"cutlab/app/files"
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/assets"
)

// Limits of a file of questions.
const (
	maxBytes   = 1 << 20
	maxAnswers = 6 // as many as fit on the screen
)

// wrongMarks start a wrong answer. A word processor turns a leading hyphen into one of the others.
const wrongMarks = "-–—−"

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

// draft is a question as far as it has been read.
type draft struct {
	Question
	line         int // on which it starts
	rightAnswers int
}

func parse(name string, content []byte) ([]Question, error) {
	content, _ = io.ReadAll(table.Narrow(bytes.NewReader(content))) // memory cannot fail to be read
	drafts, err := readDrafts(name, table.Decode(content))
	if err != nil {
		return nil, err
	}
	if len(drafts) == 0 {
		return nil, i18n.Errorf("%s is empty", name)
	}

	var questions []Question
	for _, d := range drafts {
		if d.rightAnswers != 1 || len(d.Answers) < 2 || len(d.Answers) > maxAnswers {
			return nil, i18n.Errorf("%s, line %d: a question needs from 2 to %d answers, exactly one of them right",
				name, d.line, maxAnswers)
		}
		questions = append(questions, d.Question)
	}
	return questions, nil
}

func readDrafts(name, content string) (drafts []draft, err error) {
	for i, line := range strings.Split(content, "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}

		mark, size := utf8.DecodeRuneInString(line)
		text := strings.TrimSpace(line[size:])
		switch {
		case text != "" && mark == '?':
			drafts = append(drafts, draft{Question: Question{Text: text}, line: i + 1})
		case text != "" && len(drafts) > 0 && strings.ContainsRune("+="+wrongMarks, mark):
			drafts[len(drafts)-1].add(mark, text)
		default:
			return nil, i18n.Errorf("%s, line %d: a line starts with ? (a question), + (its right answer), "+
				"- (a wrong one) or = (the explanation), and has text after that", name, i+1)
		}
	}
	return drafts, nil
}

// add takes a line of the explanation, or an answer.
func (d *draft) add(mark rune, text string) {
	if mark == '=' {
		d.Explanation = strings.TrimSpace(d.Explanation + " " + text)
		return
	}

	if mark == '+' {
		d.Right = len(d.Answers)
		d.rightAnswers++
	}
	d.Answers = append(d.Answers, text)
}

// Round is one go at a self-check.
type Round struct {
	Questions []Question
	Given     []int // the answers so far
}

// NewRound draws up to count questions, with them and their answers shuffled.
func NewRound(all []Question, count int, rng *rand.Rand) *Round {
	round := &Round{}
	for _, i := range rng.Perm(len(all))[:min(count, len(all))] {
		round.Questions = append(round.Questions, all[i].shuffled(rng))
	}
	return round
}

// shuffled returns the question with its answers in a random order.
func (q Question) shuffled(rng *rand.Rand) Question {
	order := rng.Perm(len(q.Answers))
	answers := make([]string, len(order))
	for place, original := range order {
		answers[place] = q.Answers[original]
	}

	q.Answers = answers
	q.Right = slices.Index(order, q.Right)
	return q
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
