// Small files in the manner of other tools, each with the things that a reader has to convert or report.

export const JIRA = `Summary,Issue key,Issue id,Issue Type,Status,Assignee,Original Estimate,Σ Original Estimate,Inward issue link (Blocks),Outward issue link (Blocks),Outward issue link (Blocks),Custom field (Story Points),Parent id
Card form,SHOP-2,10002,Story,To Do,"Ng, Ana",57600,57600,,SHOP-3,SHOP-4,,10001
Refunds,SHOP-3,10003,Story,To Do,Ben,,,SHOP-2,OPS-9,,3.0,10001
Announce,SHOP-4,10004,Task,To Do,,,,,,,,
Checkout,SHOP-1,10001,Epic,To Do,,,57600,,SHOP-2,,,
`;

export const MULTI_MODE = `jobs  (incl. supersource/sink ):	4
RESOURCES
- renewable : 1 R
- nonrenewable : 1 N
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
1 1 1 2
2 2 1 3
3 2 1 4
4 1 0
REQUESTS/DURATIONS
jobnr. mode dur R1 N1
1 1 0 0 0
2 1 2 3 8
  2 4 1 6
3 1 5 9 2
  2 7 4 1
4 1 0 0 0
RESOURCE AVAILABILITIES
R 1 N 1
4 20
`;

export const GAN = `<?xml version="1.0" encoding="UTF-8"?>
<project name="Café refit" version="3.3">
  <calendars>
    <day-types><default-week id="1" sun="1" mon="0" tue="0" wed="0" thu="0" fri="0" sat="0"/></day-types>
    <date year="" month="12" date="25" type="HOLIDAY"><![CDATA[Christmas]]></date>
    <date year="2027" month="3" date="7" type="WORKING_DAY"/>
  </calendars>
  <tasks>
    <task id="0" name="Shell" start="2027-03-01" duration="5">
      <depend id="3" type="2" difference="0"/>
      <task id="1" name="Strip out" start="2027-03-01" duration="3" complete="40">
        <notes><![CDATA[ Keep the <tiles> ]]></notes>
        <depend id="2" type="1" difference="2"/>
      </task>
      <task id="2" name="Rewire" start="2027-03-03" duration="3" thirdDate="2027-03-04" thirdDate-constraint="1"/>
    </task>
    <task id="3" name="Open" meeting="true" start="2027-03-08" duration="1" thirdDate="2020-01-01" thirdDate-constraint="0"/>
    <task id="4" name="Sign" start="2027-03-10" duration="1"/>
  </tasks>
  <resources><resource id="0" name="Zoë" function="SoftwareDevelopment:4"/></resources>
  <allocations><allocation task-id="1" resource-id="0" load="150.0"/></allocations>
  <vacations><vacation start="2027-03-15" end="2027-03-17" resourceid="0"/></vacations>
</project>
`;

const period = (from, to) =>
  `<TimePeriod><FromDate>${from}T00:00:00</FromDate><ToDate>${to}T23:59:00</ToDate></TimePeriod>`;
const link = (uid, type, lag, format) =>
  `<PredecessorLink><PredecessorUID>${uid}</PredecessorUID><Type>${type}</Type><LinkLag>${lag}</LinkLag><LagFormat>${format}</LagFormat></PredecessorLink>`;

export const MSPDI = `<?xml version="1.0" encoding="UTF-8"?>
<Project xmlns="http://schemas.microsoft.com/project">
<Title>Café refit</Title><StartDate>2027-03-01T08:00:00</StartDate><CalendarUID>1</CalendarUID>
<Calendars>
<Calendar><UID>1</UID><IsBaseCalendar>1</IsBaseCalendar><Exceptions>
<Exception>${period('2027-12-25', '2056-12-25')}<Name>Christmas</Name><Type>2</Type><Month>11</Month><MonthDay>25</MonthDay><DayWorking>0</DayWorking></Exception>
<Exception>${period('2027-01-01', '2028-12-31')}<Name>Spring</Name><Type>3</Type><MonthItem>4</MonthItem><MonthPosition>4</MonthPosition><Month>4</Month><DayWorking>0</DayWorking></Exception>
</Exceptions></Calendar>
<Calendar><UID>2</UID><BaseCalendarUID>1</BaseCalendarUID><WeekDays><WeekDay><DayType>6</DayType><DayWorking>0</DayWorking></WeekDay></WeekDays><Exceptions>
<Exception>${period('2027-03-01', '2027-03-21')}<Type>6</Type><Period>2</Period><DaysOfWeek>12</DaysOfWeek><DayWorking>0</DayWorking></Exception>
</Exceptions></Calendar>
</Calendars>
<Tasks>
<Task><UID>0</UID><ID>0</ID><OutlineLevel>0</OutlineLevel><Summary>1</Summary></Task>
<Task><UID>7</UID><ID>1</ID><Name>Shell</Name><OutlineLevel>1</OutlineLevel><Summary>1</Summary></Task>
<Task><UID>8</UID><ID>2</ID><Name>Pour</Name><OutlineLevel>2</OutlineLevel><Duration>PT32H0M0S</Duration><Cost>900</Cost><ConstraintType>6</ConstraintType><ConstraintDate>2027-03-09T17:00:00</ConstraintDate></Task>
<Task><UID>9</UID><ID>3</ID><Name>Cure</Name><OutlineLevel>2</OutlineLevel><Duration>PT168H0M0S</Duration><DurationFormat>8</DurationFormat>${link(8, 3, 50, 19)}</Task>
<Task><UID>10</UID><ID>4</ID><IsNull>1</IsNull></Task>
<Task><UID>11</UID><ID>5</ID><Name>Terrace</Name><Active>0</Active><OutlineLevel>1</OutlineLevel></Task>
<Task><UID>12</UID><ID>6</ID><Name>Open</Name><OutlineLevel>1</OutlineLevel><Milestone>1</Milestone><ConstraintType>7</ConstraintType>${link(7, 1, 100800, 8)}${link(11, 1, 0, 7)}</Task>
</Tasks>
<Resources>
<Resource><UID>0</UID></Resource>
<Resource><UID>1</UID><Name>Zoë</Name><MaxUnits>0.5</MaxUnits><CalendarUID>2</CalendarUID></Resource>
<Resource><UID>2</UID><Name>Concrete</Name><Type>0</Type></Resource>
</Resources>
<Assignments>
<Assignment><TaskUID>8</TaskUID><ResourceUID>1</ResourceUID><Units>1</Units></Assignment>
<Assignment><TaskUID>8</TaskUID><ResourceUID>2</ResourceUID><Units>12</Units></Assignment>
<Assignment><TaskUID>9</TaskUID><ResourceUID>-65535</ResourceUID></Assignment>
</Assignments>
</Project>
`;
