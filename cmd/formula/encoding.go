package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

// An encodingFlag holds an encoding, or nil for UTF-8 and for UTF-16 that shows what it is.
//
// It finds encodings by their own names. Packages htmlindex and ianaindex would do that too, but
// they build their tables whenever the program starts, which takes a tenth of its start-up time.
type encodingFlag struct {
	encoding.Encoding
	name string
}

func (f *encodingFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(f, "encoding", "read files in the encoding `NAME`, such as windows-1252 or shift_jis")
}

func (f *encodingFlag) String() string { return f.name }
func (f *encodingFlag) Type() string   { return "encoding" }

func (f *encodingFlag) Set(name string) error {
	known := map[string]encoding.Encoding{
		"utf8": nil, "ascii": nil, "usascii": nil,
		"utf16":   unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf16le": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf16be": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"latin1":  charmap.ISO8859_1, "latin2": charmap.ISO8859_2, "latin9": charmap.ISO8859_15, "macroman": charmap.Macintosh,
		"sjis": japanese.ShiftJIS, "cp932": japanese.ShiftJIS, "cp31j": japanese.ShiftJIS, "cp949": korean.EUCKR,
		"cp936": simplifiedchinese.GBK, "gb2312": simplifiedchinese.GBK, "cp950": traditionalchinese.Big5,
	}
	for _, enc := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		known[plainName(fmt.Sprint(enc))] = enc
	}
	enc, ok := known[plainName(name)]
	if !ok {
		return errors.New("no such encoding is known; some that are: windows-1252, iso-8859-2, shift_jis, gbk, utf-16le")
	}
	f.Encoding, f.name = enc, name
	return nil
}

// plainName gives "Windows 1252", "windows-1252" and "CP1252" one spelling.
func plainName(name string) string {
	name = strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(name))
	return strings.NewReplacer("ibmcodepage", "cp", "windowscodepage", "cp", "windows", "cp", "ibm", "cp").Replace(name)
}
