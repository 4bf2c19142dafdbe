; For Inno Setup 6.3 or later. windows.ts defines the names in braces that begin with #.
; It installs for one user, so it needs no administrator. Saved runs are elsewhere, and outlive it.

[Setup]
AppId=vmolab
AppName=VMO Lab
AppVersion={#Version}
AppPublisher={#Publisher}
DefaultDirName={autopf}\VMO Lab
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
ArchitecturesAllowed={#Architecture}
ArchitecturesInstallIn64BitMode={#Architecture}
UninstallDisplayIcon={app}\vmo-lab.exe
ChangesAssociations=yes
ChangesEnvironment=yes
SolidCompression=yes
WizardStyle=modern

[Files]
Source: "{#AppFolder}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\VMO Lab"; Filename: "{app}\vmo-lab.exe"

[Registry]
; Offered under "Open with", and never made the default.
Root: HKCU; Subkey: "Software\Classes\vmolab.file"; Flags: uninsdeletekey
Root: HKCU; Subkey: "Software\Classes\vmolab.file\shell\open\command"; ValueType: string; ValueData: """{app}\vmo-lab.exe"" ""%1"""
Root: HKCU; Subkey: "Software\Classes\.json\OpenWithProgids"; ValueType: string; ValueName: "vmolab.file"; Flags: uninsdeletevalue
Root: HKCU; Subkey: "Software\Classes\.yaml\OpenWithProgids"; ValueType: string; ValueName: "vmolab.file"; Flags: uninsdeletevalue
Root: HKCU; Subkey: "Software\Classes\.yml\OpenWithProgids"; ValueType: string; ValueName: "vmolab.file"; Flags: uninsdeletevalue
Root: HKCU; Subkey: "Software\Classes\.zip\OpenWithProgids"; ValueType: string; ValueName: "vmolab.file"; Flags: uninsdeletevalue

[Run]
Filename: "{app}\vmo-lab.exe"; Description: "Open VMO Lab"; Flags: postinstall nowait skipifsilent

[Code]
procedure SetCommandOnPath(Wanted: Boolean);
var
  Path, Entry: String;
begin
  if not RegQueryStringValue(HKCU, 'Environment', 'Path', Path) then Path := '';
  Entry := ';' + ExpandConstant('{app}\bin') + ';';
  Path := ';' + Path + ';';
  if Wanted = (Pos(Entry, Path) > 0) then Exit;
  if Wanted then Path := Copy(Path, 1, Length(Path) - 1) + Entry
  else StringChangeEx(Path, Entry, ';', True);
  RegWriteExpandStringValue(HKCU, 'Environment', 'Path', Copy(Path, 2, Length(Path) - 2));
end;

procedure CurStepChanged(CurStep: TSetupStep);
begin
  if CurStep = ssPostInstall then SetCommandOnPath(True);
end;

procedure CurUninstallStepChanged(CurUninstallStep: TUninstallStep);
begin
  if CurUninstallStep = usPostUninstall then SetCommandOnPath(False);
end;
