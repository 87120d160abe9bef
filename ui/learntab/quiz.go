package learntab

import (
	"math/rand/v2"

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

// quiz is the self-check.
type quiz struct {
	*fyne.Container
	desk      *session.Session
	body      *fyne.Container
	questions []learn.Question
	key       string // who says which answers are right
}

func newQuiz(d *session.Session) *quiz {
	q := &quiz{desk: d, body: container.NewVBox(), key: i18n.T("The built-in questions and their key are model-labelled: written by a language model, and not checked by an instructor.")}
	q.Container = container.NewStack(container.NewVScroll(container.NewCenter(widgets.Wide(820, q.body))))
	var err error
	q.questions, err = learn.BuiltIn()
	d.Fail(err)
	q.offer(i18n.T("Self-check"))
	return q
}

func (q *quiz) show(objects ...fyne.CanvasObject) {
	q.body.Objects = append(objects, widgets.NewHint(q.key))
	q.Refresh()
}

func (q *quiz) offer(heading string) {
	start := func(count int) func() {
		return func() { q.ask(learn.NewRound(q.questions, count, rand.New(rand.NewPCG(rand.Uint64(), 0)))) }
	}
	q.show(widgets.NewText(heading, widgets.Font{Size: 24, Bold: true}), container.NewPadded(container.NewHBox(
		widgets.Primary(i18n.T("Ten questions"), theme.MediaPlayIcon(), start(shortRound)),
		widget.NewButton(i18n.T("All questions (%d)", len(q.questions)), start(len(q.questions))),
		widget.NewButtonWithIcon(i18n.T("Load your own questions"), theme.FolderOpenIcon(), q.load))),
		widgets.NewHint(i18n.T("A file of questions is plain text. Each line starts with ? (a question), + (its right answer), - (a wrong one) or = (the explanation).")))
}

func (q *quiz) load() {
	q.desk.PickFile(i18n.T("Load your own questions"), nil, func(path string) {
		if questions, err := learn.Load(path); !q.desk.Fail(err) {
			q.questions, q.key = questions, i18n.T("The questions and their key are from %s.", path)
			q.offer(i18n.T("Self-check"))
		}
	})
}

func (q *quiz) ask(round *learn.Round) {
	n := len(round.Given)
	if n == len(round.Questions) {
		q.offer(i18n.T("Right answers: %d of %d", round.Score(), n))
		return
	}
	question, verdict := round.Questions[n], widgets.NewBanner()
	verdict.TextSize = 16
	objects := []fyne.CanvasObject{widgets.NewHint(i18n.T("Question %d of %d; right so far: %d", n+1, len(round.Questions), round.Score())),
		widgets.NewText(question.Text, widgets.Font{Size: 20, Bold: true})}
	var buttons []*widget.Button
	for i, answer := range question.Answers {
		buttons = append(buttons, widget.NewButton(string(rune('1'+i)), func() {
			if len(round.Given) > n {
				return
			}
			round.Given = append(round.Given, i)
			mood, text := widgets.Good, i18n.T("Right.")
			if i != question.Right {
				mood, text = widgets.Bad, i18n.T("No: the answer is %d.", question.Right+1)
			}
			buttons[i].Importance, buttons[question.Right].Importance = widget.DangerImportance, widget.SuccessImportance
			verdict.Offer(mood, text+" "+question.Explanation, i18n.T("Next"), func() { q.ask(round) })
			q.Refresh()
		}))
		objects = append(objects, container.NewBorder(nil, nil, widgets.Wide(64, buttons[i]), nil, widgets.NewText(answer, widgets.Font{Size: 17})))
	}
	q.show(append(objects, verdict)...)
}
