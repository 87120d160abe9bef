package settings

import (
	"encoding/json"
	"maps"
	"slices"
)

// fields is settings as JSON, by name.
type fields map[string]json.RawMessage

func (s *Settings) fields() fields {
	var all fields
	text, _ := json.Marshal(s) // Save reports settings that cannot be written
	_ = json.Unmarshal(text, &all)
	return all
}

// merged returns the stored settings with the changes that this window has made
// since it last read or saved them.
func (s *Settings) merged() (*Settings, error) {
	if _, err := json.Marshal(s); err != nil {
		return nil, err
	}
	all := mergeFields(s.saved, s.fields(), read().fields())
	text, err := json.Marshal(all)
	if err != nil {
		return nil, err
	}
	merged := new(Settings)
	err = json.Unmarshal(text, merged)
	merged.Recent = merged.Recent[:min(len(merged.Recent), mostRecent)]
	return merged, err
}

// mergeFields returns another window's fields with this window's changes.
func mergeFields(saved, mine, theirs fields) fields {
	all := fields{}
	maps.Copy(all, theirs)
	for name := range saved {
		if mine[name] == nil { // it is empty now, and so left out
			delete(all, name)
		}
	}
	for name, value := range mine {
		if string(value) != string(saved[name]) {
			all[name] = mergeValue(saved[name], value, theirs[name])
		}
	}
	return all
}

// mergeValue merges a value that this window has changed: an object field by field, and a list item by item.
func mergeValue(saved, mine, theirs json.RawMessage) json.RawMessage {
	var old, own, others fields
	if err := json.Unmarshal(mine, &own); err != nil || own == nil {
		return mergeList(saved, mine, theirs)
	}
	_ = json.Unmarshal(saved, &old) // either may be absent
	_ = json.Unmarshal(theirs, &others)
	text, _ := json.Marshal(mergeFields(old, own, others)) // its fields are JSON already
	return text
}

// mergeList returns this window's list, less the items that another window has
// removed, and then those that it has added. What is no list is returned as it is.
func mergeList(saved, mine, theirs json.RawMessage) json.RawMessage {
	old, _ := items(saved)
	others, _ := items(theirs)
	own, isList := items(mine)
	if !isList {
		return mine
	}
	has := func(list []json.RawMessage, item json.RawMessage) bool {
		return slices.ContainsFunc(list, func(other json.RawMessage) bool { return string(other) == string(item) })
	}

	own = slices.DeleteFunc(own, func(item json.RawMessage) bool { return has(old, item) && !has(others, item) })
	for _, item := range others {
		if !has(old, item) && !has(own, item) {
			own = append(own, item)
		}
	}
	text, _ := json.Marshal(own) // its items are JSON already
	return text
}

func items(value json.RawMessage) (list []json.RawMessage, isList bool) {
	err := json.Unmarshal(value, &list)
	return list, err == nil
}
