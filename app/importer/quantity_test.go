package importer

import (
	"testing"

	"cutlab/app/format/recording"
	"cutlab/app/format/table"
)

func channelTitled(title string) recording.Channel {
	name, unit := table.SplitUnit(title)
	return recording.Channel{Name: name, Unit: unit}
}

func TestChannelsThatAreNotForces(t *testing.T) {
	for _, title := range []string{
		"Position", "X_pos", "Z (mm)", "Weg", "Переміщення", "Posición", "Encoder",
		"Power", "SpindlePower", "P (kW)", "Leistung", "Потужність", "Potência", "Moc",
		"Current", "I (A)", "Motorstrom", "Сила струму", "Сила тока", "Corriente", "Corrente",
		"Speed", "n (rpm)", "Drehzahl", "Швидкість", "Feed rate", "Spindle load (%)", "Taco (g)", "Tachometer",
		"Temp1", "ToolTemperature", "T (°C)", "Температура", "Thermocouple",
		"Acceleration", "AccX", "ax (g)", "a (m/s^2)", "Beschleunigung", "Aceleración", "Прискорення", "AE_RMS",
		"Trigger", "Sync",
	} {
		if !isNotForce(channelTitled(title)) {
			t.Errorf("%s is taken for a force", title)
		}
	}
}

func TestChannelsThatMayBeForces(t *testing.T) {
	for _, title := range []string{
		"ch1", "Dev1/ai0", "X", "Voltage (V)", "Input 2 (mA)", "Untitled", "Feed", "Поток",
		"Fz (Volts)", "Fz (g)", "Fz_pos", "Рz", "Mz", "Feed force", "Vorschubkraft", "Сила різання",
		"Spindle torque", "Spindle (Nm)", "Position 1 (kN)", "Load cell (g)", "Attachment",
	} {
		if isNotForce(channelTitled(title)) {
			t.Errorf("%s is not taken for a force", title)
		}
	}
}
