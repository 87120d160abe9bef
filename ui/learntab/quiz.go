package learntab

import (
	"math/rand/v2"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"cutlab/app/i18n"
	"cutlab/app/learn"
	"cutlab/ui/session"
	"cutlab/ui/widgets"
)

// shortRound is the number of questions in a quick self-check.
const shortRound = 10

const (
	quizWidth         = 820
	answerButtonWidth = 64
)

// quiz is the self-check.
type quiz struct {
	*fyne.Container
	session   *session.Session
	body      *fyne.Container
	questions []learn.Question
	credit    string // says who wrote the questions and their key
}

func newQuiz(s *session.Session) *quiz {
	questions, err := learn.BuiltIn()
	s.ShowError(err)

	q := &quiz{
		session:   s,
		body:      container.NewVBox(),
		questions: questions,
		credit: i18n.T("The built-in questions and their key are model-labelled: " +
			"written by a language model, and not checked by an instructor."),
	}
	q.Container = container.NewStack(container.NewVScroll(container.NewCenter(widgets.FixedWidth(quizWidth, q.body))))
	q.showStart(i18n.T("Self-check"))
	return q
}

func (q *quiz) show(objects ...fyne.CanvasObject) {
	q.body.Objects = append(objects, widgets.NewHint(q.credit))
	q.Refresh()
}

// showStart offers a new round under a heading.
func (q *quiz) showStart(heading string) {
	count := len(q.questions)
	buttons := container.NewHBox(
		widgets.NewPrimaryButton(i18n.T("Ten questions"), theme.MediaPlayIcon(), func() { q.startRound(shortRound) }),
		widget.NewButton(i18n.T("All questions (%d)", count), func() { q.startRound(count) }),
		widget.NewButtonWithIcon(i18n.T("Load your own questions"), theme.FolderOpenIcon(), func() {
			q.session.PickFile(i18n.T("Load your own questions"), nil, q.load)
		}),
	)
	fileHint := widgets.NewHint(i18n.T("A file of questions is plain text. Each line starts with ? (a question), " +
		"+ (its right answer), - (a wrong one) or = (the explanation)."))

	q.show(widgets.NewText(heading, widgets.Font{Size: 24, Bold: true}), container.NewPadded(buttons), fileHint)
}

func (q *quiz) load(path string) {
	questions, err := learn.Load(path)
	if err != nil {
		q.session.ShowError(err)
		return
	}

	q.questions = questions
	q.credit = i18n.T("The questions and their key are from %s.", path)
	q.showStart(i18n.T("Self-check"))
}

func (q *quiz) startRound(count int) {
	rng := rand.New(rand.NewPCG(rand.Uint64(), 0))
	q.showNext(learn.NewRound(q.questions, count, rng))
}

// showNext shows a round's next question, or its score after the last.
func (q *quiz) showNext(round *learn.Round) {
	answered := len(round.Given)
	if answered == len(round.Questions) {
		q.showStart(i18n.T("Right answers: %d of %d", round.Score(), answered))
		return
	}

	question := round.Questions[answered]
	progress := i18n.T("Question %d of %d; right so far: %d", answered+1, len(round.Questions), round.Score())
	objects := []fyne.CanvasObject{
		widgets.NewHint(progress),
		widgets.NewText(question.Text, widgets.Font{Size: 20, Bold: true}),
	}

	card := &questionCard{quiz: q, round: round, index: answered, verdict: widgets.NewBanner()}
	card.verdict.TextSize = 16
	for i, answer := range question.Answers {
		button := widget.NewButton(strconv.Itoa(i+1), func() { card.answer(i) })
		card.buttons = append(card.buttons, button)

		text := widgets.NewText(answer, widgets.Font{Size: 17})
		row := container.NewBorder(nil, nil, widgets.FixedWidth(answerButtonWidth, button), nil, text)
		objects = append(objects, row)
	}
	q.show(append(objects, card.verdict)...)
}

// questionCard is a question on the screen.
type questionCard struct {
	quiz    *quiz
	round   *learn.Round
	index   int // of the question in its round
	buttons []*widget.Button
	verdict *widgets.Banner
}

// answer takes the first answer that is pressed, and shows the right one.
func (c *questionCard) answer(chosen int) {
	if len(c.round.Given) > c.index {
		return
	}
	c.round.Given = append(c.round.Given, chosen)

	question := c.round.Questions[c.index]
	severity := widgets.Success
	text := i18n.T("Right.")
	if chosen != question.Right {
		severity = widgets.Failure
		text = i18n.T("No: the answer is %d.", question.Right+1)
		c.buttons[chosen].Importance = widget.DangerImportance
	}
	c.buttons[question.Right].Importance = widget.SuccessImportance

	next := func() { c.quiz.showNext(c.round) }
	c.verdict.ShowWithButton(severity, text+" "+question.Explanation, i18n.T("Next"), next)
	c.quiz.Refresh()
}
