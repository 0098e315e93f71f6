package lex

// Opened returns the form of the string that text starts, with what ends that very string in
// Close. A printer needs that to finish a literal whose closer depends on its opener.
func (x *Lexicon) Opened(text string) (StringForm, bool) {
	o := x.openerOf(text)
	if o == nil {
		return StringForm{}, false
	}
	form := o.form.StringForm
	form.Close, form.Prefixes = o.closer, append([]string(nil), form.Prefixes...)
	return form, true
}
