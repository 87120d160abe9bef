package importer

import (
	"cutlab/app/format/table"
	"cutlab/app/i18n"
	"cutlab/app/study"
	"cutlab/assets"
)

// WorkedExample returns a study of the lab manual's example.
func WorkedExample() (study.Data, error) {
	sheet, err := table.Parse("", assets.WorkedExample, SheetOptions(table.Point))
	if err != nil {
		return study.Data{}, err
	}
	forces, err := ReadTable(sheet, Recognise(sheet))
	if err != nil {
		return study.Data{}, err
	}

	d := study.Data{Setup: study.Setup{Title: i18n.T("Worked example")}}
	err = AddTables(&d, forces)
	return d, err
}
