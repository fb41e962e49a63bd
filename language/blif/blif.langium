// The Berkeley Logic Interchange Format, with the extensions that Yosys, VTR and ABC write.
// The parser reads one Directive at a time, so that a broken line costs nothing else.
grammar Blif

entry File:
    directives+=Directive*;

Directive:
    Model | Ports | Names | Latch | LibraryLatch | Instance | Conn | InstanceName | Annotation
    | InitialValue | Search | Marker | Timing;

Model:
    {infer Model} '.model' name=Name?;

Ports:
    keyword=('.inputs' | '.outputs' | '.clock') signals+=Name*;

// The last signal is the output.
Names:
    '.names' signals+=Name+ rows=Rows?;

Latch:
    '.latch' input=Name output=Name
    (trigger=('fe' | 're' | 'ah' | 'al' | 'as') clock=Name)? initial=INITIAL?;

LibraryLatch:
    '.mlatch' type=Name connections+=Connection+ clock=Name initial=INITIAL?;

Instance:
    keyword=('.subckt' | '.subcircuit' | '.gate') type=Name connections+=Connection*;

Conn:
    ('.conn' | '.barbuf' | '.short') input=Name output=Name;

InstanceName:
    '.cname' name=Name;

Annotation:
    keyword=('.attr' | '.param') name=Name value=VALUE?;

InitialValue:
    '.gateinit' signal=PIN '=' initial=INITIAL;

Search:
    '.search' file=Name;

Marker:
    keyword=('.blackbox' | '.exdc' | '.end');

Timing:
    text=TIMING;

Connection:
    pin=PIN '=' signal=Name;

Name:
    text=NAME;

Rows:
    text=ROWS;

// A word's kind depends on its place in its line, so lexer.ts makes the tokens. These patterns
// show their shapes.
terminal TIMING: /\.(area|delay|wire_load_slope|cycle|clock_event)\b.*/;
terminal ROWS: /([-01 \t]+\r?\n)+/;
terminal INITIAL: /[0-3]\b/;
terminal PIN: /[^\s#=]+(?=[ \t]*=)/;
terminal NAME: /[^\s#]+/;
terminal VALUE: /"[^"]*"|[^#\r\n]+/;
