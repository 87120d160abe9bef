; The Windows installer. It installs for the user alone, and so needs no administrator.
; package.sh gives it VERSION, FILES (the folder to install), REMOVE (the lines that delete those files), ICON and OUT.
Unicode true
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
Name "CutLab"
BrandingText "CutLab ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\CutLab"

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\CutLab"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!include MUI2.nsh
!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\cutlab.exe"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "$(Kept)"
!define MUI_LANGDLL_ALLLANGUAGES
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE Ukrainian

LangString Study ${LANG_ENGLISH} "CutLab study"
LangString Study ${LANG_UKRAINIAN} "Дослідження CutLab"
LangString Kept ${LANG_ENGLISH} "CutLab will be removed from this folder. Your studies, calibrations and settings stay."
LangString Kept ${LANG_UKRAINIAN} "CutLab буде вилучено з цієї теки. Ваші дослідження, тарування й налаштування залишаться."
LangString Running ${LANG_ENGLISH} "CutLab is running. Close it, and try again."
LangString Running ${LANG_UKRAINIAN} "CutLab запущено. Закрийте його і спробуйте ще раз."

; A running program's file cannot be opened for writing.
!macro WaitUntilClosed
	${If} ${FileExists} "$INSTDIR\cutlab.exe"
		again:
		ClearErrors
		FileOpen $0 "$INSTDIR\cutlab.exe" a
		${If} ${Errors}
			MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(Running)" /SD IDCANCEL IDRETRY again
			Abort
		${EndIf}
		FileClose $0
	${EndIf}
!macroend

!macro FileTypesChanged
	System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

Function .onInit
	!insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Section
	!insertmacro WaitUntilClosed
	SetOutPath "$INSTDIR"
	File /r "${FILES}/*"
	WriteUninstaller "$INSTDIR\uninstall.exe"
	CreateShortcut "$SMPROGRAMS\CutLab.lnk" "$INSTDIR\cutlab.exe"
	WriteRegStr HKCU "Software\Classes\.cutlab" "" "CutLab.Study"
	WriteRegStr HKCU "Software\Classes\CutLab.Study" "" "$(Study)"
	WriteRegStr HKCU "Software\Classes\CutLab.Study\DefaultIcon" "" "$INSTDIR\cutlab.exe,0"
	WriteRegStr HKCU "Software\Classes\CutLab.Study\shell\open\command" "" '"$INSTDIR\cutlab.exe" "%1"'
	WriteRegStr HKCU "${ENTRY}" DisplayName "CutLab"
	WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
	WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\cutlab.exe"
	WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
	WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
	WriteRegDWORD HKCU "${ENTRY}" NoModify 1
	WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
	!insertmacro FileTypesChanged
SectionEnd

; Only the files that were installed are deleted: a study may have been saved among them.
Section Uninstall
	!insertmacro WaitUntilClosed
	!include "${REMOVE}"
	Delete "$INSTDIR\uninstall.exe"
	RMDir "$INSTDIR"
	Delete "$SMPROGRAMS\CutLab.lnk"
	DeleteRegKey HKCU "Software\Classes\.cutlab"
	DeleteRegKey HKCU "Software\Classes\CutLab.Study"
	DeleteRegKey HKCU "${ENTRY}"
	!insertmacro FileTypesChanged
SectionEnd
